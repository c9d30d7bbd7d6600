//! What the fuzzers found.

use crate::harness::{Scratch, step_file};

#[test]
fn a_malformed_record_does_not_swallow_the_next_when_it_is_extracted() {
    for malformed in ["#1=IFCMATERIAL(/ *,$);", "#1=IFCMATERIAL()'open);", "#1=IFCMATERIAL('open,$);"] {
        let scratch = Scratch::new();
        scratch.write("model.ifc", step_file("IFC4", &format!("{malformed}\n#2=IFCWALL('a',$,'after',$,$,$,$,$,$);")));
        assert_eq!(scratch.run(&["extract", "model.ifc", "-o", "whole.ifc"]).code, 0);
        assert_eq!(scratch.run(&["convert", "whole.ifc"]).json()["elements"][0]["name"], "after", "{malformed}");
    }
}
