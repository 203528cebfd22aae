//! A plot in characters, two columns to a point.

use std::fmt;

use super::{Plot, Point};

/// Points between labels on the horizontal axis.
const LABEL_STEP: usize = 4;

fn mark(point: Point) -> char {
    match point {
        Point { crosses: 0, .. } => '·',
        Point { crosses: 2.., is_codeword: true, .. } => '⊗',
        Point { crosses: 2.., .. } => '×',
        Point { is_codeword: true, .. } => '●',
        Point { is_in_row_bar: true, .. } => '─',
        Point { .. } => '│',
    }
}

impl fmt::Display for Plot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = self.window.side;
        let ((across, left), (up, bottom)) = (self.axis(0), self.axis(1));
        let width = [bottom, bottom + side as i64 - 1]
            .map(|label| label.to_string().len())
            .into_iter()
            .max()
            .unwrap_or(1);
        // The gap after a point is bridged within a bar, so that neighbouring crosses stay apart.
        let mut gaps = vec![' '; side * side];
        for bar in &self.bars[0] {
            gaps[bar.line * side..][bar.first.max(0) as usize..bar.last as usize].fill('─');
        }
        writeln!(f, "{}; {across} across, {up} up\n", self.title)?;
        for y in (0..side).rev() {
            let row: String = (y * side..(y + 1) * side)
                .flat_map(|index| [mark(self.points[index]), gaps[index]])
                .collect();
            writeln!(f, "{:>width$} {}", bottom + y as i64, row.trim_end())?;
        }
        let labels: String = (0..side)
            .step_by(LABEL_STEP)
            .map(|x| format!("{:<1$}", left + x as i64, 2 * LABEL_STEP))
            .collect();
        writeln!(f, "{:width$} {}\n", "", labels.trim_end())?;
        let [codewords, uncovered, collisions] = self.legend();
        writeln!(f, "● {codewords}   · {uncovered}   × {collisions}")
    }
}
