//! The passport says how much of its carbon rests on declarations.

use serde_json::json;

use super::{builtin, declaration};
use crate::model::{Ifc, assert_close};

#[test]
fn the_cover_gives_the_share_of_the_carbon_that_is_declared() {
    let brick_kg_co2e: f64 =
        ["density_kg_m3", "gwp_kg_co2e_per_kg"].map(|name| builtin("brick")[name].as_f64().unwrap()).iter().product();
    let database = json!([declaration("Concrete", "m3", 3.0 * brick_kg_co2e, json!({}))]);
    let cases = [
        (&["Brick"][..], 0.0, "Generic product figures are used"),
        (&["Brick", "Concrete"], 0.75, "75% of the carbon rests on declarations"),
        (&["Concrete"], 1.0, "All of the carbon rests on declarations"),
    ];
    for (materials, share, words) in cases {
        let mut model = Ifc::new();
        for material in materials {
            model.wall(material, material, 1.0);
        }
        let scratch = model.scratch();
        scratch.write("own.json", database.to_string());
        let run =
            |format| scratch.run(&["convert", "model.ifc", "--db", "own.json", "--db", "builtin", "--format", format]);
        assert_close(&run("json").json()["quality"]["own_share_of_gwp"], share);
        let page = run("html").stdout;
        assert!(page.contains(words), "no {words:?}");
        assert_eq!(page.contains("not declarations"), share == 0.0);
    }
}
