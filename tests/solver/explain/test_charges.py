from pytest import approx

from tests.solver.charger_days import shared_plug_plan


def charges_of(plan):
    return [charge for route in plan.routes for charge in route.charge_plan]


def test_a_charge_on_a_curve_lists_its_stages_and_its_mean_power():
    charge = charges_of(shared_plug_plan())[0]
    assert [(stage.start_s, stage.end_s, stage.power_kw, stage.after_soc) for stage in charge.stages] == [
        (4060, 4960, 24, 0.5),
        (4960, 5860, 12, 0.75),
        (5860, 7660, 6, 1),
    ]
    assert (charge.end_s, charge.power_kw, charge.cost) == (7660, 12, approx(4.4))


def test_vans_queue_for_the_opening_and_for_each_other():
    plan = shared_plug_plan()
    assert [(charge.queue_s, charge.plug) for charge in charges_of(plan)] == [(400, 1), (4060, 1)]
    assert plan.summary.queue_s == 4460
    assert any('for a plug at "s"' in warning.message for warning in plan.warnings)


def test_standing_by_a_free_plug_is_no_queue():
    assert [(one.queue_s, one.plug) for one in charges_of(shared_plug_plan(5000, plugs=2))] == [(400, 1), (400, 2)]
