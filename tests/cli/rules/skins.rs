//! Materials without proportions, and complex quantities that give each skin's volume or thickness.

use serde_json::json;

use crate::model::{Id, Ifc, list};

/// A complex quantity with these lengths and volumes.
fn skin(model: &mut Ifc, material: &str, quantities: &[(&str, f64)]) -> Id {
    let members = quantities.iter().map(|(name, value)| {
        let kind = if name.contains("Volum") { "VOLUME" } else { "LENGTH" };
        model.add(format!("IFCQUANTITY{kind}('{name}',$,$,{value:?},$)"))
    });
    let members = list(members.collect::<Vec<_>>());
    model.add(format!("IFCPHYSICALCOMPLEXQUANTITY('{material}',$,{members},'Layer',$,$)"))
}

#[test]
fn skins_with_a_thickness_are_layers_of_their_own_net_volumes() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    let skins = [("Brick", 0.125, 2.0), ("Oak", 0.075, 1.0)].map(|(material, thickness, volume)| {
        let sizes = [("Schichtdicke", thickness), ("Volumen (brutto)", 4.0), ("Volumen (netto)", volume)];
        skin(&mut model, material, &sizes)
    });
    let report = model.listed(wall, &["Oak", "Brick"]).quantity_set(wall, &skins).convert(&[]);
    assert_eq!(report.of_lines("wall", "/material"), json!(["Oak", "Brick"]));
    assert_eq!(report.of_lines("wall", "/thickness_m"), json!([0.075, 0.125]));
    assert_eq!(report.of_lines("wall", "/volume_m3"), json!([1.0, 2.0]));
    assert_eq!(report.of_lines("wall", "/area_m2")[1], 16.0);
}

#[test]
fn a_material_that_is_listed_once_may_be_two_skins() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    let skins = [("Board", 0.02), ("Wool", 0.15), ("Board", 0.03)];
    let skins = skins.map(|(material, thickness)| skin(&mut model, material, &[("Skin Thickness", thickness)]));
    let report = model.listed(wall, &["Board", "Wool"]).quantity_set(wall, &skins).convert(&[]);
    assert_eq!(report.of_lines("wall", "/volume_m3"), json!([0.3, 2.25, 0.45]));
}

#[test]
fn volumes_alone_divide_constituents_and_add_up_to_an_element_without_one() {
    for (stated, volumes) in [(None, [0.5, 1.5]), (Some(2.0), [0.5, 1.5]), (Some(4.0), [1.0, 3.0])] {
        let mut model = Ifc::new();
        let beam = model.element("IFCBEAM", "beam");
        let skins = [("Oak", 0.5), ("Concrete", 1.5)].map(|(material, volume)| {
            skin(&mut model, material, &[("Skin Thickness", 0.0), ("Component Volume", volume)])
        });
        model.constituted(beam, &[("Oak", "Oak", "$"), ("Concrete", "Concrete", "$")]).quantity_set(beam, &skins);
        let report = model.quantities(beam, &Vec::from_iter(stated.map(|own| ("NetVolume", own)))).convert(&[]);
        assert_eq!(report.of_lines("beam", "/volume_m3"), json!(volumes));
        assert_eq!(report.of_lines("beam", "/thickness_m"), json!([null, null]));
        assert_eq!(report.codes().contains(&"layer_volume_mismatch"), stated == Some(4.0));
    }
}

#[test]
fn a_material_without_a_skin_leaves_the_list_undivided() {
    let mut model = Ifc::new();
    let wall = model.plain_wall("wall");
    let brick = skin(&mut model, "Brick", &[("Component Volume", 2.0)]);
    let report = model.listed(wall, &["Oak", "Brick"]).quantity_set(wall, &[brick]).convert(&[]);
    assert_eq!(report.of_lines("wall", "/volume_m3"), json!([3.0]));
}
