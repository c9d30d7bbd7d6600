//! Which models are found to be misaligned, and which are left alone.

use super::*;

#[track_caller]
fn assert_left_alone(models: &[&Ifc]) {
    let report = combine(models, AUTO);
    assert_eq!(moves(&report), [""; 0]);
    assert!(!report.codes().contains(&"models_misaligned"));
}

#[test]
fn a_shifted_or_turned_discipline_is_warned_of_and_moved_only_on_request() {
    // The way back from a turn by 90° and a shift by (a, b) is the turn back and a shift by (-b, a).
    for (site, mend) in [
        ([8.4, 3.55, 0.0, 0.0], "-8.4,-3.55,0"),
        ([0.3, 0.0, 0.0, 0.0], "-0.3,0,0"),
        ([6.5, 0.0, 0.0, 0.0], "-6.5,0,0"),
        ([0.0, 0.0, 1.25, 0.0], "0,0,-1.25"),
        ([0.0, 0.0, 0.0, 17.25], "0,0,0,-17.25"),
        ([5.0, 2.0, -0.5, 90.0], "-2,5,0.5,-90"),
        ([155_000.0, 463_000.0, 41.0, 0.0], "-155000,-463000,-41"),
    ] {
        let models = [&ARCHITECT.at(HOME), &ENGINEER.at(site)];
        let (unasked, flag) = (combine(&models, &[]), format!("--align 1.ifc={mend}"));
        assert_eq!(moves(&unasked), [format!("suggested {flag}")]);
        assert!(unasked.warning("models_misaligned").ends_with(&flag));
        assert!(unasked.last("volume_m3").as_f64().unwrap() > BUILDING_M3 + 5.0);

        let (found, by_hand) = (combine(&models, AUTO), combine(&models, &Vec::from_iter(flag.split(' '))));
        assert_eq!([moves(&found), moves(&by_hand)], [[format!("automatic {flag}")], [format!("by_hand {flag}")]]);
        assert_eq!([found.codes(), by_hand.codes()], [vec!["model_moved"], vec![]]);
        assert_volume(&found, BUILDING_M3);
        assert_eq!(found.0["totals"], by_hand.0["totals"]);
    }
}

#[test]
fn disciplines_that_share_only_their_floors_are_brought_together() {
    let (mut walled, mut framed) = (Vec::new(), Vec::new());
    for z in [0.0, 3.0, 6.0] {
        let floor = ("IFCSLAB", [0.0, 0.0, z - 0.2], [24.4, 12.4, 0.2]);
        walled.push(floor);
        walled.extend([0.0, 12.1].map(|y| ("IFCWALL", [0.0, y, z], [24.4, 0.3, 2.8])));
        walled.extend([0.0, 24.1].map(|x| ("IFCWALL", [x, 0.3, z], [0.3, 11.8, 2.8])));
        framed.push(floor);
        for x in [0.3, 6.3, 12.3, 18.3] {
            framed.extend([0.3, 6.3].map(|y| ("IFCCOLUMN", [x, y, z], [0.3, 0.3, 2.8])));
        }
    }
    let storey = 24.4 * 12.4 * 0.2 + 2.0 * (24.4 + 11.8) * 0.3 * 2.8 + 8.0 * 0.3 * 0.3 * 2.8;
    for site in [[2.5, 1.0, 0.0, 0.0], [0.0, 0.0, 1.5, 0.0], [0.0, 0.0, 0.0, 30.0]] {
        assert_volume(&combine(&[&of_boxes("a", &walled, HOME), &of_boxes("e", &framed, site)], AUTO), 3.0 * storey);
    }
}

#[test]
fn a_turn_far_from_the_origin_is_mended_to_the_millimetre() {
    let [architect, engineer] = [[2_600_000.0, 1_200_000.0, 400.0, 12.345_678], [3.0, 4.0, 0.0, 200.0]];
    assert_volume(&combine(&[&ENGINEER.at(engineer), &ARCHITECT.at(architect)], AUTO), BUILDING_M3);
}

#[test]
fn the_few_move_to_the_many_in_any_order() {
    let [architect, mason, engineer] = [ARCHITECT.at(HOME), MASON.at(HOME), ENGINEER.at([2.0, 1.0, 0.0, 0.0])];
    for (models, place) in [
        ([&engineer, &architect, &mason], 0),
        ([&mason, &engineer, &architect], 1),
        ([&architect, &mason, &engineer], 2),
    ] {
        let report = combine(&models, AUTO);
        assert_eq!(moves(&report), [format!("automatic --align {place}.ifc=-2,-1,0")]);
        assert_volume(&report, BUILDING_M3);
    }
}

#[test]
fn each_of_several_misaligned_models_gets_its_own_move() {
    let models = [&ARCHITECT.at(HOME), &MASON.at([1.0, 2.0, 0.0, 0.0]), &ENGINEER.at([0.0, 0.0, 0.0, -40.0])];
    let report = combine(&models, AUTO);
    assert_eq!(moves(&report), ["automatic --align 1.ifc=-1,-2,0", "automatic --align 2.ifc=0,0,0,40"]);
    assert_volume(&report, BUILDING_M3);
}

#[test]
fn like_blocks_beside_or_on_each_other_stay_apart() {
    let second = Drawing { prefix: "b", ..ARCHITECT };
    for site in [[24.4, 0.0, 0.0, 0.0], [0.0, 14.0, 0.0, 0.0], [80.0, 5.0, 1.0, 35.0], [0.0, 0.0, 9.0, 0.0]] {
        let models = [&ARCHITECT.at(HOME), &second.at(site)];
        assert_left_alone(&models);
        assert_volume(&combine(&models, AUTO), 2.0 * BUILDING_M3);
        // The first block has its engineer's model, so another like it is the second block's.
        assert_left_alone(&[models[0], &ENGINEER.at(HOME), &Drawing { prefix: "f", ..ENGINEER }.at(site)]);
    }
    // They share a row of columns.
    assert_left_alone(&[&ARCHITECT.at(HOME), &Drawing { bays: 4..8, ..second }.at(HOME)]);
}

#[test]
fn like_blocks_stay_apart_though_both_models_hold_the_basement_and_an_origin_marker() {
    let block = |prefix: &'static str, y: f64| {
        let mut model = Drawing { prefix, ..ARCHITECT }.at([0.0, y, 0.0, 0.0]);
        model.block("IFCSLAB", &format!("{prefix} basement"), "Concrete", [-5.0, -5.0, -0.5], [35.0, 50.0, 0.5]);
        model.block("IFCBUILDINGELEMENTPROXY", &format!("{prefix} marker"), "Concrete", [-9.0, -9.0, 0.0], [1.0; 3]);
        model
    };
    assert_left_alone(&[&block("a", 0.0), &block("b", 25.0)]);
}

#[test]
fn each_of_two_like_blocks_keeps_its_own_engineer() {
    let [block, frame] = [Drawing { prefix: "b", ..ARCHITECT }, Drawing { prefix: "f", ..ENGINEER }];
    let [beside, astray] = [[0.0, 18.0, 0.0, 0.0], [1.0, 19.0, 0.0, 0.0]];
    let report = combine(&[&ARCHITECT.at(HOME), &ENGINEER.at(HOME), &block.at(beside), &frame.at(astray)], AUTO);
    assert_eq!(moves(&report), ["automatic --align 3.ifc=-1,-1,0"]);
    assert_volume(&report, 2.0 * BUILDING_M3);
}

#[test]
fn packages_and_complements_are_in_place() {
    let package = Drawing { bays: 1..3, storeys: 1..2, ..MASON };
    assert_left_alone(&[&ARCHITECT.at(HOME), &package.at(HOME)]);
    assert_left_alone(&[&ENGINEER.at(HOME), &MASON.at(HOME)]);
    // The walls of a storey and of a wing that the architect has not drawn.
    assert_left_alone(&[&ARCHITECT.at(HOME), &Drawing { storeys: 3..4, ..MASON }.at([0.0, 0.0, -0.2, 0.0])]);
    assert_left_alone(&[&ARCHITECT.at(HOME), &Drawing { bays: 4..6, ..MASON }.at(HOME)]);
}

#[test]
fn a_move_that_repeated_bays_or_storeys_leave_open_is_not_made() {
    let package = Drawing { bays: 1..3, ..MASON }.at([0.5, 1.0, 0.0, 0.0]);
    for (model, mend) in [
        (package, "-0.5,-1,0"),
        (ENGINEER.at([6.0, 0.0, 0.0, 0.0]), "-6,0,0"),
        (ENGINEER.at([0.0, 0.0, 3.0, 0.0]), "0,0,-3"),
    ] {
        let report = combine(&[&ARCHITECT.at(HOME), &model], AUTO);
        assert_eq!(moves(&report), [format!("uncertain --align 1.ifc={mend}")]);
        assert!(report.warning("models_misaligned").contains("not certain"));
    }
}

#[test]
fn true_north_decides_which_way_a_symmetrical_model_is_turned() {
    let floors = [0.0, 3.0, 6.0].map(|z| ("IFCSLAB", [-12.0, -5.0, z], [24.0, 10.0, 0.2]));
    let models = [&with_north(of_boxes("a", &floors, HOME), -150.0), &of_boxes("e", &floors, [0.0, 0.0, 0.0, 150.0])];
    assert_eq!(moves(&combine(&models, AUTO)), ["automatic --align 1.ifc=0,0,0,-150"]);
}

#[test]
fn true_north_shows_a_turn_in_services_only_if_they_run_askew_by_it() {
    let ducts = [1.0, 3.0, 5.0].map(|y| ("IFCDUCTSEGMENT", [1.0, y, 2.0], [20.0, 0.3, 0.3]));
    let architect = with_north(ARCHITECT.at(HOME), -30.0);
    let report = combine(&[&architect, &of_boxes("s", &ducts, [0.0, 0.0, 0.0, 30.0])], AUTO);
    assert_eq!(moves(&report), ["uncertain --align 1.ifc=0,0,0,-30"]);
    assert_left_alone(&[&architect, &of_boxes("s", &ducts, HOME)]);
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let (scratch, _) = written(&[&ARCHITECT.at(HOME), &ENGINEER.at([1.0, 2.0, 0.3, 33.3])]);
    let on = |threads: &str| {
        let mut command = scratch.command(&["convert", "0.ifc", "1.ifc", "--align", "auto"]);
        command.env("RAYON_NUM_THREADS", threads).output().unwrap().stdout
    };
    assert!(on("1") == on("5"));
}
