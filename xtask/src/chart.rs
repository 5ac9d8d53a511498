//! A bar chart in SVG, for the pages of docs/.

use std::fmt::Write;

const WIDTH: f64 = 860.0;
const LABELS: f64 = 330.0;
const LONGEST_BAR: f64 = 400.0;
const ROW: f64 = 22.0;

pub struct Bar {
    pub label: String,
    pub length: f64,
    /// Printed after the bar.
    pub figure: String,
}

/// Horizontal bars from zero. The text is ours, and needs no escaping.
pub fn bars(title: &str, bars: &[Bar]) -> String {
    let scale = LONGEST_BAR / bars.iter().map(|bar| bar.length).fold(f64::MIN_POSITIVE, f64::max);
    let height = ROW * (bars.len() + 3) as f64;
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {WIDTH} {height}' font-family='sans-serif' font-size='13'>\n\
         <rect width='100%' height='100%' fill='white'/>\n\
         <text x='12' y='{ROW}' font-weight='bold'>{title}</text>\n"
    );
    for (row, Bar { label, length, figure }) in bars.iter().enumerate() {
        let (top, length) = (ROW * (row + 2) as f64, length * scale);
        let (baseline, left, right) = (top + 13.0, LABELS - 8.0, LABELS + length + 8.0);
        _ = writeln!(
            svg,
            "<text x='{left}' y='{baseline}' text-anchor='end'>{label}</text>\
             <rect x='{LABELS}' y='{top}' width='{length:.1}' height='16' fill='#3b6ea5'/>\
             <text x='{right:.1}' y='{baseline}'>{figure}</text>"
        );
    }
    svg + "</svg>\n"
}
