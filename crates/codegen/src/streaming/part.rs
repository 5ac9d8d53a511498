//! A linear part of a streaming module, and the search for its network.

use crate::{Design, Error, Netlist, Network, tuning};
use cyclotome_circuit::{
    BitMatrix, Budget, Builder, Circuit, Gf2m, Node, Operator, Search, SearchError,
};

#[derive(Clone, Debug)]
pub struct Part {
    /// What follows the top module's name in that of its own.
    pub name: &'static str,
    /// What it computes, in lines of words.
    pub comment: &'static [&'static str],
    /// How many the module has.
    pub copies: usize,
    pub map: Map,
}

#[derive(Clone, Debug)]
pub enum Map {
    Bits(BitMatrix),
    /// Each element times a constant of its own. As a matrix it would be almost all zeros.
    Scaling(Gf2m, Vec<u16>),
}

impl Map {
    /// The map on symbols of m bits to whose output `row` a `symbol` at input `column` adds
    /// `image(row, column, symbol)`.
    pub fn on_symbols(
        m: usize,
        rows: usize,
        columns: usize,
        image: impl Fn(usize, usize, u16) -> u16,
    ) -> Self {
        let mut matrix = BitMatrix::zero(m * rows, m * columns);
        for row in 0..rows {
            for column in 0..m * columns {
                let image = image(row, column / m, 1 << (column % m));
                (0..m).for_each(|bit| matrix.set(m * row + bit, column, image >> bit & 1 == 1));
            }
        }
        Self::Bits(matrix)
    }
}

impl Part {
    /// A balanced sum for each output, with nothing shared.
    pub(super) fn plain(&self) -> Result<Netlist, Error> {
        match &self.map {
            Map::Bits(matrix) => netlist(matrix, Operator::from(matrix.clone()).plain_circuit()),
            Map::Scaling(field, constants) => scaling(*field, constants),
        }
    }

    fn least_depth(&self) -> u32 {
        match &self.map {
            Map::Bits(matrix) => matrix.least_depth(),
            Map::Scaling(field, constants) => {
                let depth =
                    |&c: &u16| BitMatrix::from_elements(*field, 1, 1, |_, _| c).least_depth();
                constants.iter().map(depth).max().unwrap_or(0)
            }
        }
    }

    fn additions(&self) -> usize {
        match &self.map {
            Map::Bits(matrix) => matrix.plain_additions(),
            Map::Scaling(..) => 0,
        }
    }
}

/// A network for each part. They lie between registers, so even with no bound they are kept shallow.
pub(super) fn search_all(parts: &[Part], search: &Search) -> Result<Vec<Netlist>, Error> {
    let least = parts.iter().map(Part::least_depth).max().unwrap_or(0);
    if let Some(bound) = search.max_depth.filter(|&bound| bound < least) {
        return Err(SearchError::TooShallow { bound, least }.into());
    }
    let all_additions: usize = parts.iter().map(Part::additions).sum();
    let search_tile = |tile: &BitMatrix, bound: Option<u32>| {
        let mut share = search.clone();
        if let Budget::Time(time) = &mut share.budget {
            *time = time.mul_f64(tile.plain_additions() as f64 / (all_additions + 1) as f64);
        }
        share.max_depth = Some(bound.unwrap_or(tuning::streaming::usual_depth(tile.least_depth())));
        share.minimise(tile)
    };
    let network = |part: &Part| match &part.map {
        Map::Bits(matrix) => netlist(matrix, by_tiles(matrix, search.max_depth, search_tile)?),
        Map::Scaling(field, constants) => scaling(*field, constants),
    };
    parts.iter().map(network).collect()
}

/// Small searches are quicker, so blocks that share no input are taken apart, and wide ones in tiles.
fn by_tiles(
    matrix: &BitMatrix,
    bound: Option<u32>,
    search: impl Fn(&BitMatrix, Option<u32>) -> Result<Circuit, SearchError>,
) -> Result<Circuit, SearchError> {
    let mut builder = Builder::new(matrix.column_count());
    let inputs = builder.inputs();
    let mut terms: Vec<Vec<Node>> = vec![Vec::new(); matrix.row_count()];
    for (rows, columns) in matrix.blocks() {
        let (width, bound) = tiling(matrix, &rows, &columns, bound);
        for columns in columns.chunks(width) {
            let circuit = search(&matrix.select(&rows, columns), bound)?;
            let inputs: Vec<Node> = columns.iter().map(|&column| inputs[column]).collect();
            for (&row, term) in rows.iter().zip(builder.embed(&circuit, &inputs)) {
                terms[row].push(term);
            }
        }
    }
    let outputs = terms.into_iter().map(|terms| builder.sum(terms)).collect();
    Ok(builder.finish(outputs))
}

/// The width of a block's tiles, and the bound that the sum of those leaves to each. A bound that is too
/// tight for many tiles gets fewer.
fn tiling(
    matrix: &BitMatrix,
    rows: &[usize],
    columns: &[usize],
    bound: Option<u32>,
) -> (usize, Option<u32>) {
    let most_levels =
        columns.len().div_ceil(tuning::streaming::TILE_WIDTH).next_power_of_two().ilog2();
    let width = |levels: u32| columns.len().div_ceil(1 << levels);
    let Some(bound) = bound else { return (width(most_levels), None) };
    let fits = |&levels: &u32| {
        columns
            .chunks(width(levels))
            .all(|tile| matrix.select(rows, tile).least_depth() + levels <= bound)
    };
    let levels = (1..=most_levels).rev().find(fits).unwrap_or(0);
    (width(levels), Some(bound - levels))
}

fn netlist(matrix: &BitMatrix, circuit: Circuit) -> Result<Netlist, Error> {
    Netlist::new(Design::from(&Network::new(matrix.clone(), circuit)?))
}

fn scaling(field: Gf2m, constants: &[u16]) -> Result<Netlist, Error> {
    let (count, constants) = (constants.len(), constants.to_vec());
    let entry = move |row: usize, column: usize| if row == column { constants[row] } else { 0 };
    Netlist::shallow(Design::plain(Operator::new(field, count, count, entry))?)
}

#[test]
fn a_wide_matrix_keeps_its_bound_in_tiles() {
    // One row has all its ones in one tile, so the least bound leaves no level to sum tiles in.
    let matrix = BitMatrix::from_fn(2, 2100, |row, column| {
        if row == 0 { column < 1024 } else { column % 3 > 0 && column > 1000 }
    });
    let columns: Vec<usize> = (0..2100).collect();
    let part = Part { name: "wide", comment: &[], copies: 1, map: Map::Bits(matrix.clone()) };
    let mut search = Search::default();
    search.budget = Budget::Effort(0);
    for (bound, width) in [(10, 2100), (12, 525)] {
        assert_eq!(tiling(&matrix, &[0, 1], &columns, Some(bound)).0, width);
        search.max_depth = Some(bound);
        assert!(search_all(std::slice::from_ref(&part), &search).unwrap()[0].depth() <= bound);
    }
}
