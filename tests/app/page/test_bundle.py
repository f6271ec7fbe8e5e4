import pytest

from app.page.bundle import bundle


def test_each_module_comes_once_and_after_what_it_imports(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/one.js").write_text("export const one = 1;")
    (tmp_path / "lib/two.js").write_text('import { one } from "./one.js";\nexport function two() {}')
    (tmp_path / "unused.js").write_text("export const never = 0;")
    (tmp_path / "main.js").write_text('import {\n  two,\n} from "./lib/two.js";\nimport { one } from "./lib/one.js";')

    script = bundle(tmp_path, "main.js")

    assert [line.split('"')[1] for line in script.splitlines() if line.startswith("modules[")] == [
        "lib/one.js",
        "lib/two.js",
        "main.js",
    ]
    assert "function two() {}\nreturn { two };" in script


@pytest.mark.parametrize("line", ['import * as all from "./a.js";', "export default 1;", "export let changing = 1;"])
def test_a_form_that_it_would_get_wrong_is_refused(tmp_path, line):
    (tmp_path / "main.js").write_text(line)
    with pytest.raises(ValueError, match=r"main\.js uses a form"):
        bundle(tmp_path, "main.js")
