//! Matrices over GF(2).

use cyclotome_field::Gf2m;
use fixedbitset::FixedBitSet;

/// A binary matrix M, standing for the map `y = Mx`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BitMatrix {
    columns: usize,
    pub(crate) rows: Vec<FixedBitSet>,
}

impl BitMatrix {
    /// The most rows, and the most columns, of a matrix that is read from text.
    pub const MAX_SIDE: usize = cyclotome_formats::MAX_SIDE;

    /// The matrix of zeros.
    pub fn zero(rows: usize, columns: usize) -> Self {
        Self { columns, rows: vec![FixedBitSet::with_capacity(columns); rows] }
    }

    /// The matrix whose entries are `entry(row, column)`.
    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> bool) -> Self {
        let mut matrix = Self::zero(rows, columns);
        for (row, bits) in matrix.rows.iter_mut().enumerate() {
            bits.extend((0..columns).filter(|&column| entry(row, column)));
        }
        matrix
    }

    /// A matrix over GF(2^m) as one over GF(2), in which bit i of symbol j is variable `m*j + i`.
    pub fn from_elements(
        field: Gf2m,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> u16,
    ) -> Self {
        let m = field.degree() as usize;
        if m == 1 {
            return Self::from_fn(rows, columns, |row, column| entry(row, column) == 1);
        }
        Self::from_fn(m * rows, m * columns, |row, column| {
            field.mul(entry(row / m, column / m), 1 << (column % m)) >> (row % m) & 1 == 1
        })
    }

    /// The number of rows, or outputs.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns, or inputs.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// One entry. It panics outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> bool {
        assert!(column < self.columns, "column {column} is outside the matrix");
        self.rows[row].contains(column)
    }

    /// Sets one entry. It panics outside the matrix.
    pub fn set(&mut self, row: usize, column: usize, value: bool) {
        self.rows[row].set(column, value);
    }

    /// The columns in which `row` has a one.
    pub fn ones(&self, row: usize) -> impl Iterator<Item = usize> {
        self.rows[row].ones()
    }

    /// The additions that it takes to sum each row by itself.
    pub fn plain_additions(&self) -> usize {
        self.rows.iter().map(|row| row.count_ones(..).saturating_sub(1)).sum()
    }

    /// The least depth of any circuit for it: that of a balanced sum of its heaviest row.
    pub fn least_depth(&self) -> u32 {
        let heaviest = self.rows.iter().map(|row| row.count_ones(..)).max();
        heaviest.unwrap_or(0).next_power_of_two().ilog2()
    }

    /// The transpose.
    pub fn transposed(&self) -> Self {
        let mut transposed = Self::zero(self.columns, self.rows.len());
        for (row, bits) in self.rows.iter().enumerate() {
            bits.ones().for_each(|column| transposed.rows[column].insert(row));
        }
        transposed
    }

    /// The given rows and columns, in the given order.
    #[doc(hidden)]
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self::from_fn(rows.len(), columns.len(), |row, column| self.get(rows[row], columns[column]))
    }

    /// `self * right`.
    #[doc(hidden)]
    pub fn times(&self, right: &Self) -> Self {
        assert_eq!(self.columns, right.rows.len(), "the inner sizes agree");
        let mut product = Self::zero(self.rows.len(), right.columns);
        for (sum, row) in product.rows.iter_mut().zip(&self.rows) {
            row.ones().for_each(|inner| *sum ^= &right.rows[inner]);
        }
        product
    }

    /// The inverse, if the matrix is square and has one.
    #[doc(hidden)]
    pub fn inverse(&self) -> Option<Self> {
        let size = Some(self.columns).filter(|&size| size == self.rows.len())?;
        let (mut left, mut right) = (self.clone(), Self::from_fn(size, size, |i, j| i == j));
        for column in 0..size {
            let pivot = (column..size).find(|&row| left.get(row, column))?;
            left.rows.swap(column, pivot);
            right.rows.swap(column, pivot);
            let pivot = (left.rows[column].clone(), right.rows[column].clone());
            for row in (0..size).filter(|&row| row != column) {
                if left.get(row, column) {
                    left.rows[row] ^= &pivot.0;
                    right.rows[row] ^= &pivot.1;
                }
            }
        }
        Some(right)
    }

    /// The rows and columns of each independent block. Zero rows and columns are in none.
    #[doc(hidden)]
    pub fn blocks(&self) -> Vec<(Vec<usize>, Vec<usize>)> {
        let mut blocks: Vec<(Vec<usize>, FixedBitSet)> = Vec::new();
        for (row, bits) in self.rows.iter().enumerate().filter(|(_, bits)| !bits.is_clear()) {
            let mut merged = (vec![row], bits.clone());
            for (rows, columns) in blocks.extract_if(.., |block| !block.1.is_disjoint(bits)) {
                merged.0.extend(rows);
                merged.1 |= columns;
            }
            blocks.push(merged);
        }
        blocks.iter_mut().for_each(|block| block.0.sort_unstable());
        blocks.into_iter().map(|(rows, columns)| (rows, columns.ones().collect())).collect()
    }
}
