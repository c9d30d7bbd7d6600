//! The HTML report in a real browser. `IFCPASS_CHROMIUM` names it, and else `chromium` on the path is used.

use std::process::{Command, Output};

use serde_json::{Value, json};

use crate::harness::Scratch;
use crate::model::Ifc;
use crate::reports::hostile_model;

/// Opens the scratch folder's `page.html`.
pub fn chromium(scratch: &Scratch, flags: &[&str]) -> Output {
    let mut browser = Command::new(std::env::var_os("IFCPASS_CHROMIUM").unwrap_or_else(|| "chromium".into()));
    browser.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
    browser.args(["--disable-background-networking", "--disable-component-update", "--disable-sync"]).args(flags);
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&scratch.path("page.html").metadata().unwrap()) == 0 {
        // Chromium does not start as root with its sandbox.
        browser.arg("--no-sandbox");
    }
    browser
        .current_dir(scratch.path(""))
        .arg(format!("--user-data-dir={}", scratch.path("profile").display()))
        .arg(format!("file://{}", scratch.path("page.html").display()));
    browser.output().expect("Chromium must be installed")
}

/// Runs a script on the model's page once that has loaded, and gives the value that the script returns.
fn evaluate(model: &Ifc, script: &str) -> Value {
    let scratch: Scratch = model.scratch();
    let page = scratch.run(&["convert", "model.ifc", "--format", "html", "--no-estimates"]).stdout;
    evaluate_page(&scratch, &page, &[], script)
}

/// The same for any page, with more flags for Chromium. The script may `await`, if the flags give it virtual time.
pub fn evaluate_page(scratch: &Scratch, page: &str, flags: &[&str], script: &str) -> Value {
    let probe = format!(
        "<script>{{ const $ = (css) => document.querySelector(css), all = (css) => [...document.querySelectorAll(css)];\
         (async () => {{ {script} }})().catch(String).then((result) => \
         document.body.textContent = 'RESULT ' + encodeURIComponent(JSON.stringify(result)) + ' END'); }}</script></body>"
    );
    scratch.write("page.html", page.replace("</body>", &probe));
    let output = chromium(scratch, &[flags, &["--dump-dom"]].concat());
    let page = String::from_utf8_lossy(&output.stdout);
    let encoded = page
        .split_once("RESULT ")
        .and_then(|(_, rest)| rest.split_once(" END"))
        .unwrap_or_else(|| panic!("{output:?}"))
        .0;
    let mut parts = encoded.split('%');
    let start = parts.next().unwrap().bytes();
    let decoded =
        start
            .chain(parts.flat_map(|part| {
                std::iter::once(u8::from_str_radix(&part[..2], 16).unwrap()).chain(part[2..].bytes())
            }));
    serde_json::from_slice(&decoded.collect::<Vec<u8>>()).unwrap()
}

#[test]
#[ignore = "needs Chromium"]
fn fifty_thousand_elements_are_searched_sorted_and_paged_with_few_rows_in_the_page() {
    let mut model = Ifc::new();
    for number in 1..=50_000 {
        model.wall(&format!("Wall {number}."), if number % 2 == 0 { "Brick" } else { "Mystery" }, f64::from(number));
    }
    let script = "const first = () => $('#rows td').firstChild.textContent, seen = [first(), all('#rows tr').length];\
                  $('#next').click(); seen.push(first());\
                  const volume = all('#columns th')[6]; volume.click(); volume.click(); seen.push(first());\
                  $('#search').value = 'MYSTERY 4999'; $('#search').dispatchEvent(new Event('input'));\
                  return [...seen, first(), $('#status').textContent];";
    // The odd numbers with 4999 in them are 4999, 14999, 24999, 34999, 44999 and five from 49991 on.
    assert_eq!(
        evaluate(&model, script),
        json!(["Wall 50000.", 50, "Wall 49900.", "Wall 1.", "Wall 4999.", "Rows 1 to 10 of 10"])
    );
}

#[test]
#[ignore = "needs Chromium"]
fn names_are_shown_as_text_and_nothing_is_loaded() {
    let script = "return [$('h1').textContent.slice(0, 18), $('#rows td').textContent.slice(0, 18), all('img, [src], [href]').length,\
                  performance.getEntriesByType('resource').length, document.documentElement.scrollWidth <= innerWidth];";
    assert_eq!(evaluate(&hostile_model(), script), json!(["=1+1</script><img ", "=1+1</script><img ", 0, 0, true]));
}
