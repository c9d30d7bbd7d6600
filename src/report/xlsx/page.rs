//! A sheet for people, written from the top down.

use rust_xlsxwriter::{Format, FormatAlign, Worksheet, XlsxError};

use super::text::shortened;
use crate::report::language::Words;

pub const GREEN: &str = "1F3D36";
pub const SOFT: &str = "5A6863";
pub const WASH: &str = "F4F6F3";
pub const RULE: &str = "DDE3DF";

/// In characters.
pub const TITLES_WIDTH: f64 = 42.0;
pub const FIGURES_WIDTH: f64 = 12.0;
/// Running text goes from the first column to this one.
pub const LAST_OF_TEXT: u16 = 10;
const LAST_COLUMN: u16 = 16;
/// A cautious count of the characters of 11 points in a line of running text.
const LINE: f64 = 155.0;
const TALLEST_ROW: f64 = 409.0;

/// The size of ordinary text.
pub const POINTS: f64 = 11.0;

/// About how many lines a text takes in a cell of some width.
pub fn lines(text: &str, width: f64) -> f64 {
    text.lines().map(|line| (line.chars().count() as f64 / width).ceil()).sum::<f64>().max(1.0)
}

pub struct Page {
    pub sheet: Worksheet,
    pub words: Words,
    /// The next free one.
    pub row: u32,
}

impl Page {
    pub fn new(name: &str, words: Words) -> Result<Self, XlsxError> {
        const A4: u8 = 9;
        let mut sheet = Worksheet::new();
        sheet.set_name(name)?.set_screen_gridlines(false).set_tab_color(GREEN);
        sheet.set_column_width(0, TITLES_WIDTH)?.set_column_range_width(1, LAST_COLUMN, FIGURES_WIDTH)?;
        sheet.set_paper_size(A4).set_print_fit_to_pages(1, 0).set_footer("&L&A&R&P / &N");
        // In inches: left, right, top, bottom, header and footer.
        sheet.set_margins(0.4, 0.4, 0.6, 0.7, 0.3, 0.3);
        Ok(Self { sheet, words, row: 0 })
    }

    pub fn gap(&mut self) {
        self.row += 1;
    }

    pub fn title(&mut self, text: &str) -> Result<(), XlsxError> {
        self.paragraph(text, 20.0, Format::new().set_bold().set_font_color(GREEN))
    }

    pub fn heading(&mut self, text: &str) -> Result<(), XlsxError> {
        self.gap();
        self.paragraph(text, 13.0, Format::new().set_bold().set_font_color(GREEN))
    }

    pub fn text(&mut self, text: &str) -> Result<(), XlsxError> {
        self.paragraph(text, POINTS, Format::new())
    }

    pub fn remark(&mut self, text: &str) -> Result<(), XlsxError> {
        self.paragraph(text, 10.0, Format::new().set_font_color(SOFT))
    }

    pub fn notice(&mut self, text: &str) -> Result<(), XlsxError> {
        self.paragraph(text, POINTS, Format::new().set_bold().set_background_color("FBF4E6"))
    }

    pub fn fact(&mut self, name: &str, text: &str) -> Result<(), XlsxError> {
        self.sheet.write_string_with_format(self.row, 0, name, &Format::new().set_font_color(SOFT))?;
        self.sheet.write_string(self.row, 1, shortened(text))?;
        self.row += 1;
        Ok(())
    }

    /// Ends a row that holds this many lines. Not every spreadsheet fits a row to its text, and none to merged cells.
    pub fn end_row(&mut self, lines: f64, points: f64) -> Result<(), XlsxError> {
        self.sheet.set_row_height(self.row, (lines * points * 1.36).ceil().min(TALLEST_ROW))?;
        self.row += 1;
        Ok(())
    }

    fn paragraph(&mut self, text: &str, points: f64, format: Format) -> Result<(), XlsxError> {
        if text.is_empty() {
            return Ok(());
        }
        let format = format.set_font_size(points).set_text_wrap().set_align(FormatAlign::Top);
        self.sheet.merge_range(self.row, 0, self.row, LAST_OF_TEXT, &shortened(text), &format)?;
        self.end_row(lines(text, LINE * POINTS / points), points)
    }
}
