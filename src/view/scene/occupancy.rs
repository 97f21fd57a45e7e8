//! Records which parts of a drawing are taken, in a grid of small cells, so that labels do not overlap.

use glam::DVec2;
use kurbo::Rect;

/// The side of a cell, in pixels.
pub const CELL: f64 = 4.0;

pub struct Occupancy {
    columns: usize,
    rows: usize,
    /// Row by row. It is allocated on first use, since the cursor is redrawn often and rarely needs it.
    cells: Vec<bool>,
}

impl Occupancy {
    pub fn new(size: DVec2) -> Self {
        Self { columns: (size.x / CELL) as usize + 1, rows: (size.y / CELL) as usize + 1, cells: Vec::new() }
    }

    fn cells(&mut self, rect: Rect) -> impl Iterator<Item = &mut [bool]> {
        self.cells.resize(self.columns * self.rows, false);
        let span = |low: f64, high: f64, count: usize| {
            let end = ((high / CELL).ceil() as usize).min(count);
            ((low / CELL) as usize).min(end)..end
        };
        let across = span(rect.x0, rect.x1, self.columns);
        let down = span(rect.y0, rect.y1, self.rows);
        self.cells.chunks_mut(self.columns).take(down.end).skip(down.start).map(move |row| &mut row[across.clone()])
    }

    pub fn reserve(&mut self, rect: Rect) {
        self.cells(rect).for_each(|row| row.fill(true));
    }

    /// `cell` is a position in pixels, divided by [`CELL`].
    pub fn reserve_cell(&mut self, cell: DVec2) {
        self.cells.resize(self.columns * self.rows, false);
        if cell.min_element() >= 0.0 && (cell.x as usize) < self.columns && (cell.y as usize) < self.rows {
            self.cells[cell.y as usize * self.columns + cell.x as usize] = true;
        }
    }

    pub fn is_free(&mut self, rect: Rect) -> bool {
        self.cells(rect).all(|row| !row.contains(&true))
    }
}
