//! `--align` as a flag, a setting and an option of the library, and what the reports say of it.

use ifcpass::{Converter, Database, ModelFile, Options, WarningCode};

use super::*;

fn shifted() -> [Ifc; 2] {
    [ARCHITECT.at(HOME), ENGINEER.at([2.0, 1.0, 0.0, 0.0])]
}

#[test]
fn a_move_that_is_malformed_or_not_for_one_model_is_refused() {
    let [architect, engineer] = shifted();
    for value in ["on", "1.ifc", "1.ifc=1,2", "=1,2,3", "1.ifc=1,2,3,4,5", "1.ifc=1,2,x"] {
        run(&[&architect, &engineer], &["--align", value]).assert_refused(&["MODEL=X,Y,Z[,DEGREES]"]);
    }
    for value in ["1.ifc=nan,0,0", "1.ifc=1e300,0,0", "1.ifc=0,0,0,inf"] {
        run(&[&architect, &engineer], &["--align", value]).assert_refused(&["on earth"]);
    }
    let scratch = Scratch::new();
    scratch.write("a/m.ifc", architect.text()).write("e 2/m.ifc", engineer.text());
    let with = |flags: &[&str]| scratch.run(&[&["convert", "a", "e 2"], flags].concat());
    with(&["--align", "x.ifc=1,2,3"]).assert_refused(&["--align x.ifc: no model", "m.ifc"]);
    with(&["--align", "x.ifc=1,2,3", "--out-dir", "out"]).assert_refused(&["--align x.ifc: no model"]);
    with(&["--align", "m.ifc=1,2,3"]).assert_refused(&["--align m.ifc: several models"]);
    with(&["--align", "a/m.ifc=1,2,3", "--align", "./a/m.ifc=0,0,1"]).assert_refused(&["two moves"]);
    let flag = format!("suggested --align 'e 2{}m.ifc=-2,-1,0'", std::path::MAIN_SEPARATOR);
    assert_eq!(moves(&Report(with(&[]).json())), [flag]);
    assert_volume(&Report(with(&["--align", "e 2/m.ifc=-2,-1,0"]).json()), BUILDING_M3);
}

#[test]
fn a_wrong_move_by_hand_is_made_and_warned_of_and_the_others_follow_it_on_request() {
    let models = [&ARCHITECT.at(HOME), &ENGINEER.at(HOME)];
    let report = combine(&models, &["--align", "0.ifc=1,2,0"]);
    assert_eq!(moves(&report), ["by_hand --align 0.ifc=1,2,0", "suggested --align 0.ifc=0,0,0"]);
    let report = combine(&models, &["--align", "1.ifc=1,2,0", "--align", "auto"]);
    assert_eq!(moves(&report), ["automatic --align 0.ifc=1,2,0", "by_hand --align 1.ifc=1,2,0"]);
}

#[test]
fn it_is_a_setting_of_every_command_that_combines_models() {
    let [architect, engineer] = shifted();
    let scratch = Scratch::new();
    scratch.write("old/a.ifc", architect.text()).write("old/e.ifc", ENGINEER.at(HOME).text());
    scratch.write("new/a.ifc", architect.text()).write("new/e.ifc", engineer.text());
    for settings in ["align = 'auto'", "align = ['new/e.ifc=-2,-1,0']", "[align]\n'new/e.ifc' = '-2, -1, 0'"] {
        scratch.write("office.toml", settings);
        let with = |arguments: &[&str]| scratch.run(&[arguments, &["--config", "office.toml"]].concat());
        assert_volume(&Report(with(&["convert", "new"]).json()), BUILDING_M3);
        assert_eq!(with(&["diff", "old", "new", "--format", "json"]).json()["changed"], serde_json::json!([]));
        assert!(with(&["explain", "new", "e IFCSLAB [0.0, 0.0, 0.0]"]).stdout.contains("48.8"));
    }
    for command in [&["diff", "old", "new"][..], &["explain", "new", "#1"], &["db", "draft", "new"]] {
        scratch.run(&[command, &["--align", "x.ifc=1,2,3"]].concat()).assert_refused(&["no model has this name"]);
    }
}

#[test]
fn the_cover_and_the_summary_say_what_is_wrong_and_what_was_done() {
    let [architect, engineer] = shifted();
    for format in ["html", "summary"] {
        let text = |flags: &[&str]| {
            let page = run(&[&architect, &engineer], &[&["--format", format], flags].concat()).stdout;
            Vec::from_iter(page.split("</section>").next().unwrap().split_whitespace()).join(" ")
        };
        assert!(text(&[]).contains("not aligned, so the totals may be too high. Mend that with --align 1.ifc=-2,-1,0"));
        assert!(text(&["--report-language", "nl"]).contains("niet uitgelijnd"));
        assert!(text(AUTO).contains("0.00 m, found automatically") && !text(AUTO).contains("not aligned"));
    }
}

#[test]
fn without_geometry_nothing_can_be_found_and_that_is_said() {
    let [architect, engineer] = shifted();
    let report = combine(&[&architect, &engineer], &["--align", "auto", "--geometry", "off"]);
    assert!(report.warning("unused_option").contains("--align auto"));
}

#[test]
fn the_library_moves_models_and_tells_of_a_move_for_none() {
    let mut options = Options::default();
    options.align = vec!["1.ifc=-2,-1,0".parse().unwrap(), "x.ifc=0,0,1".parse().unwrap()];
    let converter = Converter::new(vec![Database::builtin()], options).unwrap();
    let read = |(name, model): (&str, Ifc)| converter.read(&ModelFile::read(name, model.text().as_bytes()).unwrap()[0]);
    let readings = ["0.ifc", "1.ifc"].into_iter().zip(shifted()).map(read).collect::<Result<_, _>>().unwrap();
    let passport = converter.combine(readings);
    assert_eq!(Vec::from_iter(passport.warnings().iter().map(|own| own.code())), [WarningCode::UnusedOption]);
    assert_eq!(converter.check_moves(&[passport.model_names()]).unwrap_err().file(), "--align x.ifc");
}
