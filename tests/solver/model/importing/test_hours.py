"""Opening hours with weekdays."""

import pytest

from tests.solver.model.importing.files import read, refused, warned, with_column

FRIDAY = "2027-05-14"
SATURDAY = "2027-05-15"
CLOSED = "closed"


def hours(text, date):
    data = f'Name,Lat,Lon,kW,Opening hours\nalways,47,9,50,\ns,47.1,9.5,50,"{text}"'
    _, *items = read(data, kind="stations", date=date).items
    return "-".join(items[0].get("time_window", ())) if items else CLOSED


@pytest.mark.parametrize(
    ("text", "on_friday", "on_saturday", "with_no_date"),
    [
        ("Mo-Fr 08:00-18:00; Sa 09:00-13:00; PH off", "08:00-18:00", "09:00-13:00", "08:00-18:00"),
        ("Mo-Th 07:00-20:00, Fr 08:00-22:00", "08:00-22:00", CLOSED, "08:00-20:00"),
        ("24/7; Sa,Su off", "", CLOSED, ""),
        ("Mo-Su 06:00-22:00; Fr 06:00-12:00", "06:00-12:00", "06:00-22:00", "06:00-12:00"),
        ("Sa-Mo 14:00-02:00", CLOSED, "14:00-26:00", "14:00-26:00"),
        ("Sa,Su 10:00-16:00", CLOSED, "10:00-16:00", CLOSED),
        ("Mo-Su,PH 00:00-24:00", "", "", ""),
        ("24 hours daily; pay lot", "", "", ""),
        ("8am-6:30pm M-F, 9am-2pm Sat, closed Sun", "08:00-18:30", "09:00-14:00", "08:00-18:30"),
        ("7 a.m. - 7 p.m. Monday through Friday", "07:00-19:00", CLOSED, "07:00-19:00"),
        ("MON: 24 hours | FRI: 6:00am-10:00pm | SAT: 24 hours", "06:00-22:00", "", "06:00-22:00"),
        ("Mo.-Fr. 8-18 Uhr, Sa. geschlossen", "08:00-18:00", CLOSED, "08:00-18:00"),
        ("du lundi au samedi de 8h à 19h30", "08:00-19:30", "08:00-19:30", "08:00-19:30"),
    ],
)
def test_the_hours_of_the_day(text, on_friday, on_saturday, with_no_date):
    assert [hours(text, date) for date in (FRIDAY, SATURDAY, None)] == [on_friday, on_saturday, with_no_date]


@pytest.mark.parametrize("text", ["Apr-Oct Mo-Fr 08:00-18:00", "Mo-Fr sunrise-sunset", "ask at the desk"])
def test_hours_that_are_not_understood_are_not_guessed(text):
    assert "is not a time window" in refused(with_column("Opening hours", "8-12", text))[0]


def test_a_station_s_hours_are_never_passed_over_in_silence():
    result = read("Name,Lat,Lon,kW,Opening hours\ns,47.1,9.5,50,Apr-Oct 08:00-18:00", kind="stations")

    assert "holds times, but was not taken" in warned(result)[0]


def test_a_customer_s_hours():
    data = with_column("Opening hours", "Mo-Fr 08:00-12:00,14:00-18:00")

    assert read(data, date=FRIDAY).items[0]["time_windows"] == [["08:00", "12:00"], ["14:00", "18:00"]]
    assert "--date" in warned(read(data))[0]
    assert refused(data, date=SATURDAY) == ['row 2, column "Opening hours": is closed on Saturdays']
