//! The view in Chromium, which draws it in software.

use serde_json::{Value, json};

use super::page_of;
use crate::browser::evaluate_page;
use crate::harness::Scratch;
use crate::model::Ifc;

const WITH_WEBGL: &str = "--enable-unsafe-swiftshader";

fn evaluate(model: &Ifc, flag: &str, script: &str) -> Value {
    let script = format!("{}{script}", include_str!("probe.js"));
    evaluate_page(&Scratch::new(), &page_of(model, &[]), &[flag, "--window-size=900,700"], &script)
}

/// A red block that stays, under a yellow one that is demolished, far from the origin. Beside them are an
/// origin marker and terrain, which the view must not open on.
fn house() -> Ifc {
    let mut model = Ifc::new();
    let at = |z: f64| [155_000.0, 463_000.0, z];
    let blocks =
        [("Plinth", "Brick", 0.0, "Casco", "Ground"), ("Top", "Mineral wool", 3.0, "Demolition", "</script><b>Up")];
    for (name, material, z, phase, storey) in blocks {
        let block = model.block("IFCWALL", name, material, at(z), [8.0, 4.0, 3.0]);
        model.labels(block, "Pset_Madaster", &[("Phase", phase)]);
        let storey = model.add(format!("IFCBUILDINGSTOREY('{name} storey',$,'{storey}',$,$,$,$,$,$,$)"));
        model.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", block, storey);
    }
    model.block("IFCBUILDINGELEMENTPROXY", "Cube", "Concrete", [0.0; 3], [1.0; 3]);
    model.block("IFCGEOGRAPHICELEMENT", "Land", "Concrete", [154_800.0, 462_800.0, -1.0], [400.0, 400.0, 1.0]);
    model
}

#[test]
#[ignore = "needs Chromium"]
fn it_opens_on_the_building_and_a_clicked_element_is_picked_and_recoloured() {
    let script = "const [plinth, top] = [find('red'), find('yellow')];
        const opening = [plinth.share > 0.04, top.share > 0.04, top.y < plinth.y, Math.abs(top.x - 0.5) < 0.1];
        pointAt('click', plinth);
        const picked = [hueAt(plinth), hueAt(top), ['Plinth', 'Brick', 'Top'].map((text) => $('#picked').textContent.includes(text))];
        press('Escape');
        choose('colouring', 'phase');
        const print = find('red', $('.view-print canvas'));
        return [opening, picked, [hueAt(plinth), hueAt(top), legend().length], print.share > plinth.share];";
    assert_eq!(
        evaluate(&house(), WITH_WEBGL, script),
        json!([[true, true, true, true], ["blue", "yellow", [true, true, false]], ["green", "red", 2], true])
    );
}

#[test]
#[ignore = "needs Chromium"]
fn storeys_cuts_and_table_rows_decide_what_is_seen() {
    let script = "const seen = () => ['red', 'yellow'].filter((hue) => find(hue).share > 0.01).join(), steps = [];
        const storey = all('.view-storeys label')[0];
        storey.querySelector('input').click(); steps.push(storey.textContent, seen());
        $('.view-reset').click(); steps.push(seen());
        choose('cut', 'level');
        Object.assign($('.view-tools [type=range]'), { value: 0.4 }).dispatchEvent(new Event('input'));
        nextFrame(); steps.push(seen());
        all('#rows tr').find((row) => row.textContent.includes('Top')).click(); steps.push(seen());
        return steps;";
    assert_eq!(evaluate(&house(), WITH_WEBGL, script), json!(["</script><b>Up", "red", "red,yellow", "red", "yellow"]));
}

#[test]
#[ignore = "needs Chromium"]
fn mouse_touch_and_keyboard_orbit_pan_and_zoom() {
    let script = "const start = find('yellow');
        const after = (act) => { act(); nextFrame(); const now = find('yellow'); press('Home'); return now; };
        const drag = (more) => () => ['down', 'move', 'up'].forEach((step) =>
            pointAt('pointer' + step, { x: 0.5, y: step === 'down' ? 0.5 : 0.7 }, { buttons: 1, ...more }));
        const pinch = () => {
            pointAt('pointerdown', { x: 0.3, y: 0.5 }, { pointerId: 1 });
            pointAt('pointerdown', { x: 0.7, y: 0.5 }, { pointerId: 2 });
            pointAt('pointermove', { x: 0.5, y: 0.5 }, { pointerId: 2 });
        };
        return {
            keyPans: after(() => press('ArrowRight', { shiftKey: true })).x > start.x + 0.01,
            keyZooms: after(() => press('-')).share < 0.75 * start.share,
            dragLooksFromAbove: after(drag({})).share > 1.15 * start.share,
            shiftDragPans: after(drag({ shiftKey: true })).y > start.y + 0.15,
            pinchZooms: after(pinch).share < 0.35 * start.share,
        };";
    let moves = evaluate(&house(), WITH_WEBGL, script);
    assert!(moves.as_object().is_some_and(|moves| moves.values().all(|is_right| is_right == true)), "{moves}");
}

#[test]
#[ignore = "needs Chromium"]
fn an_open_surface_is_drawn_whichever_way_it_faces() {
    for triangles in ["(1,2,3),(1,3,4)", "(1,3,2),(1,4,3)"] {
        let mut model = Ifc::new();
        let points = model.add("IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(4.,0.,0.),(4.,4.,0.),(0.,4.,0.)))");
        let sheet = model.add(format!("IFCTRIANGULATEDFACESET({points},$,$,({triangles}),$)"));
        let paving = model.shaped("IFCSLAB", "paving", &[sheet]);
        model.made_of(paving, "Brick").quantities(paving, &[("NetVolume", 0.8)]);
        assert_eq!(evaluate(&model, WITH_WEBGL, "return find('red').share > 0.1;"), true);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn each_layer_has_its_own_colour_outside_and_in_a_cut() {
    let mut model = Ifc::new();
    let body = model.cuboid([0.0; 3], [4.0, 1.0, 3.0]);
    let wall = model.shaped("IFCWALL", "wall", &[body]);
    model.layered(wall, &[("Brick", 0.1), ("Mineral wool", 0.6), ("Concrete", 0.3)]);
    // The concrete is the heaviest, but the view is from the side of the brick.
    let script = "const larger = () => find('red').share > find('yellow').share ? 'red' : 'yellow', outside = larger();
        choose('cut', 'along');
        return [outside, larger(), legend().length];";
    assert_eq!(evaluate(&model, WITH_WEBGL, script), json!(["red", "yellow", 3]));
}

#[test]
#[ignore = "needs Chromium"]
fn what_makes_way_for_new_work_is_seen_only_by_phase() {
    let mut model = Ifc::new();
    let old = model.block("IFCWALL", "old", "Brick", [0.0; 3], [4.0; 3]);
    let new = model.block("IFCWALL", "new", "Mineral wool", [0.2; 3], [3.6; 3]);
    model.labels(old, "Pset_Madaster", &[("Phase", "Demolition")]).labels(new, "Pset_Madaster", &[("Phase", "New")]);
    let script = "const middle = { x: 0.47, y: 0.6 }, opening = hueAt(middle);
        choose('colouring', 'phase');
        return [opening, hueAt(middle)];";
    assert_eq!(evaluate(&model, WITH_WEBGL, script), json!(["yellow", "red"]));
}

#[test]
#[ignore = "needs Chromium"]
fn without_webgl_the_rest_of_the_page_works() {
    let script =
        "return [$('.view-root').textContent, all('#rows tr').length, 'view' in document.documentElement.dataset];";
    assert_eq!(
        evaluate(&house(), "--disable-3d-apis", script),
        json!(["The 3D view needs a browser with WebGL 2.", 4, false])
    );
}
