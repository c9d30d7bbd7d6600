//! `ifcpass extract`. A test states a few records and a selection, and asserts what comes along.

mod needs;
mod passports;
mod selection;
mod source;
mod tables;

use std::collections::BTreeMap;

use crate::harness::{Run, Scratch, step_file};

/// Project 1, building 2, and storeys 3 and 4. Downstairs are wall 10, with door 12 in opening 11,
/// and space 5 with chair 13. Upstairs are wall 14 and truss 15 of beams 16 and 17.
const HOUSE: &str = "
    #1=IFCPROJECT('project',$,$,$,$,$,$,$,#7);#2=IFCBUILDING('building');#3=IFCBUILDINGSTOREY('s3',$,'Ground');
    #4=IFCBUILDINGSTOREY('s4',$,'Upstairs');#5=IFCSPACE('space');
    #6=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#7=IFCUNITASSIGNMENT((#6));
    #10=IFCWALL('wall',$,'South');#11=IFCOPENINGELEMENT('opening');#12=IFCDOOR('door');#13=IFCFURNITURE('chair');
    #14=IFCWALLSTANDARDCASE('upper');#15=IFCELEMENTASSEMBLY('truss');#16=IFCBEAM('chord');#17=IFCBEAM('strut');
    #20=IFCRELAGGREGATES('r',$,$,$,#1,(#2));#21=IFCRELAGGREGATES('r',$,$,$,#2,(#3,#4));
    #22=IFCRELAGGREGATES('r',$,$,$,#3,(#5));#23=IFCRELAGGREGATES('r',$,$,$,#15,(#16,#17));
    #24=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#10,#12),#3);#25=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#13),#5);
    #26=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#14,#15),#4);
    #27=IFCRELVOIDSELEMENT('r',$,$,$,#10,#11);#28=IFCRELFILLSELEMENT('r',$,$,$,#11,#12);
    #30=IFCMATERIAL('CON25');#31=IFCMATERIAL('Oak',$,'wood');#32=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#10,#14),#30);
    #33=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#12,#16),#31);";

fn scratch_with(model: impl AsRef<[u8]>) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("model.ifc", model);
    scratch
}

fn extract(scratch: &Scratch, selection: &[&str], output: &str) -> Run {
    scratch.run(&[&["extract", "model.ifc", "-o", output], selection].concat())
}

/// An extract's records by number, each from its keyword on.
struct Part(BTreeMap<u64, String>);

impl Part {
    /// The part of an IFC4 model.
    #[track_caller]
    fn of(records: &str, selection: &[&str]) -> Self {
        Self::of_file(step_file("IFC4", records), selection)
    }

    #[track_caller]
    fn of_file(model: impl AsRef<[u8]>, selection: &[&str]) -> Self {
        let run = extract(&scratch_with(model), selection, "-");
        assert_eq!(run.code, 0, "{}", run.stderr);
        Self::read(&run.stdout)
    }

    /// Asserts that the text is ASCII, and that no reference dangles.
    #[track_caller]
    fn read(text: &str) -> Self {
        assert!(text.is_ascii() && text.ends_with("ENDSEC;\nEND-ISO-10303-21;\n"));
        let lines = text.lines().filter_map(|line| line.strip_prefix('#')?.strip_suffix(';')?.split_once('='));
        let records: BTreeMap<u64, String> =
            lines.map(|(id, record)| (id.parse().unwrap(), record.to_owned())).collect();
        for (id, record) in &records {
            for after_mark in record.split('\'').step_by(2).flat_map(|code| code.split('#').skip(1)) {
                let target = after_mark.split([',', ')']).next().unwrap().parse();
                assert!(target.is_err() || records.contains_key(&target.unwrap()), "#{id}={record} dangles");
            }
        }
        Self(records)
    }

    /// The numbers in a range that it holds.
    fn ids(&self, range: impl std::ops::RangeBounds<u64>) -> Vec<u64> {
        self.0.range(range).map(|(id, _)| *id).collect()
    }

    fn record(&self, id: u64) -> &str {
        &self.0[&id]
    }
}
