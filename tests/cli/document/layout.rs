//! The page on a phone and in print, in a real browser.

use serde_json::json;

use crate::browser::{chromium, evaluate_page};
use crate::harness::{Scratch, fixture};

/// German has the longest words, and a notice makes the first page its fullest.
fn example(scratch: &Scratch, flags: &[&str]) -> String {
    let head = ["--report-language", "de", "--building", "A02", "--client", "C", "--address", "A", "--format", "html"];
    scratch.run(&[&["convert", &fixture("building.ifc")], &head[..], flags].concat()).stdout
}

#[test]
#[ignore = "needs Chromium"]
fn on_a_phone_every_figure_is_on_the_screen_and_no_word_breaks() {
    let scratch = Scratch::new();
    // Chromium's window is never as narrow as a phone.
    let script = "document.body.style.cssText = 'width: 360px; margin: 0';\
        const texts = document.createTreeWalker($('main'), NodeFilter.SHOW_TEXT), faults = [];\
        let seen = 0;\
        while (texts.nextNode()) for (const word of texts.currentNode.data.matchAll(/\\p{L}+|[\\d.,]+/gu)) {\
          const range = new Range();\
          range.setStart(texts.currentNode, word.index); range.setEnd(texts.currentNode, word.index + word[0].length);\
          const boxes = [...range.getClientRects()];\
          seen += boxes.length;\
          if (boxes.length > 1 || boxes.some((box) => box.right > 360)) faults.push(word[0]);\
        }\
        return [faults, seen > 1000, $('#materials tr.total').lastChild.offsetWidth > 0];";
    let page = example(&scratch, &["--no-view"]);
    assert_eq!(evaluate_page(&scratch, &page, &["--window-size=500,800"], script), json!([[], true, true]));
}

#[test]
#[ignore = "needs Chromium"]
fn the_first_page_prints_on_one_sheet() {
    let scratch = Scratch::new();
    let only_cover = "<style>main > :not(#cover), footer { display: none; }</style></body>";
    scratch.write("page.html", example(&scratch, &[]).replace("</body>", only_cover));
    let output =
        chromium(&scratch, &["--enable-unsafe-swiftshader", "--no-pdf-header-footer", "--print-to-pdf=page.pdf"]);
    let pdf = std::fs::read(scratch.path("page.pdf")).unwrap_or_else(|_| panic!("{output:?}"));
    assert_eq!(String::from_utf8_lossy(&pdf).matches("/Type /Page\n").count(), 1);
}

#[test]
#[ignore = "needs Chromium"]
fn a_family_shows_its_elements_and_a_picked_element_its_lines() {
    let scratch = Scratch::new();
    let script = "let shown;\
        document.addEventListener('passport:show', ({ detail }) => { shown = detail.entries; });\
        $('#cover [data-shows=\"likely_family:brick\"]').click();\
        document.dispatchEvent(new CustomEvent('passport:picked', { detail: { entry: shown[0] } }));\
        return [shown.length, /Ziegel|Klinker/i.test($('#picked').innerText)];";
    // Building A02 has one front wall and one side wall with a leaf of brick.
    let found = evaluate_page(&scratch, &example(&scratch, &[]), &["--enable-unsafe-swiftshader"], script);
    assert_eq!(found, json!([2, true]));
}
