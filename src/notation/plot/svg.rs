//! A plot in SVG. Shape carries every meaning, so it reads in grey; the colours are Okabe and Ito's.
//!
//! All its text is numbers and fixed words, so none needs escaping.

use std::io::{self, Write};

use super::{Bar, Plot};

/// The side of the grid, and the margins around it, in pixels.
const GRID: f64 = 512.0;
const LEFT: f64 = 72.0;
const TOP: f64 = 40.0;
const RIGHT: f64 = 24.0;
const BOTTOM: f64 = 84.0;

/// The marks, each in a square of side 1 around the origin.
const MARKS: &str = r##"<circle id="codeword" r="0.24"/>
<circle id="uncovered" r="0.09" fill="#777"/>
<path id="collision" d="M0 -.46L.46 0L0 .46L-.46 0Z" fill="#d55e00" stroke="#fff" stroke-width="0.06"/>"##;

impl Plot {
    /// Writes the picture as a self-contained SVG file.
    ///
    /// # Errors
    /// Only those of `out`.
    pub fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let (width, height, title) = (LEFT + GRID + RIGHT, TOP + GRID + BOTTOM, &self.title);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="14">"#
        )?;
        writeln!(out, "<title>{title}</title>\n<defs>\n{MARKS}\n</defs>")?;
        writeln!(out, r##"<rect width="{width}" height="{height}" fill="#fff"/>"##)?;
        text(out, [LEFT + GRID / 2.0, TOP - 14.0], "middle", title)?;
        self.write_grid(out)?;
        writeln!(
            out,
            r##"<rect x="{LEFT}" y="{TOP}" width="{GRID}" height="{GRID}" fill="none" stroke="#000"/>"##
        )?;
        self.write_axes(out)?;
        for (index, (mark, label)) in
            ["codeword", "uncovered", "collision"].iter().zip(self.legend()).enumerate()
        {
            let [x, y] = [LEFT + 30.0 + index as f64 * GRID / 3.0, height - 18.0];
            writeln!(
                out,
                r##"<use xlink:href="#{mark}" transform="translate({x:.0} {}) scale(20)"/>"##,
                y - 5.0
            )?;
            text(out, [x + 14.0, y], "start", &label)?;
        }
        writeln!(out, "</svg>")
    }

    /// In the inner picture a point is one unit, and what sticks out is clipped.
    fn write_grid(&self, out: &mut dyn Write) -> io::Result<()> {
        let side = self.window.side;
        let flipped = |y: i64| side as i64 - 1 - y;
        writeln!(
            out,
            r#"<svg x="{LEFT}" y="{TOP}" width="{GRID}" height="{GRID}" viewBox="-0.5 -0.5 {side} {side}">"#
        )?;
        let rows = self.bars[0]
            .iter()
            .map(|&Bar { line, first, last }| format!("M{first} {}H{last}", flipped(line as i64)));
        let columns = self.bars[1].iter().map(|&Bar { line, first, last }| {
            format!("M{line} {}V{}", flipped(first), flipped(last))
        });
        let path: String = rows.chain(columns).collect();
        // A narrow light stroke on a wide dark one gives each cross one outline.
        for (colour, stroke) in [("#0072b2", 0.76), ("#bfe2f7", 0.62)] {
            writeln!(
                out,
                r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="{stroke}" stroke-linecap="square"/>"#
            )?;
        }
        for (index, point) in self.points.iter().enumerate() {
            let marks = [
                ("uncovered", point.crosses == 0),
                ("collision", point.crosses > 1),
                ("codeword", point.is_codeword),
            ];
            for (mark, _) in marks.iter().filter(|(_, applies)| *applies) {
                writeln!(
                    out,
                    r##"<use xlink:href="#{mark}" x="{}" y="{}"/>"##,
                    index % side,
                    flipped((index / side) as i64)
                )?;
            }
        }
        writeln!(out, "</svg>")
    }

    fn write_axes(&self, out: &mut dyn Write) -> io::Result<()> {
        let side = self.window.side;
        let ((across, left), (up, bottom)) = (self.axis(0), self.axis(1));
        let step = side.div_ceil(8).next_power_of_two() as i64;
        let ticks = |first: i64| {
            let place = move |label: i64| ((label - first) as f64 + 0.5) * GRID / side as f64;
            (first..first + side as i64)
                .filter(move |label| label % step == 0)
                .map(move |label| (label.to_string(), place(label)))
        };
        for (label, place) in ticks(left) {
            writeln!(out, r##"<path d="M{:.1} {}v5" stroke="#000"/>"##, LEFT + place, TOP + GRID)?;
            text(out, [LEFT + place, TOP + GRID + 20.0], "middle", &label)?;
        }
        for (label, place) in ticks(bottom) {
            writeln!(out, r##"<path d="M{LEFT} {:.1}h-5" stroke="#000"/>"##, TOP + GRID - place)?;
            text(out, [LEFT - 8.0, TOP + GRID - place + 5.0], "end", &label)?;
        }
        text(out, [LEFT + GRID / 2.0, TOP + GRID + 40.0], "middle", &across)?;
        writeln!(
            out,
            r#"<text transform="translate(20 {}) rotate(-90)" text-anchor="middle">{up}</text>"#,
            TOP + GRID / 2.0
        )
    }
}

fn text(out: &mut dyn Write, [x, y]: [f64; 2], anchor: &str, words: &str) -> io::Result<()> {
    writeln!(out, r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{words}</text>"#)
}
