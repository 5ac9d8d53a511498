//! The node that each name stands for, while a program is read.

use crate::Node;
use cyclotome_formats::program::Name;
use rustc_hash::FxHashMap;

/// Nearly all names are a stem and a serial number, as `t123` is. A list for each of the first few
/// stems takes a tenth of a hash table's memory, and stays in the cache.
#[derive(Default)]
pub(super) struct Names<'a> {
    serial: Vec<(String, Vec<Option<Node>>)>,
    others: FxHashMap<Name<'a>, Node>,
}

const MOST_STEMS: usize = 16;
/// A list grows by at most this many unused places at once.
const LONGEST_GAP: usize = 16;

impl<'a> Names<'a> {
    pub fn get(&self, name: &Name<'a>) -> Option<Node> {
        let listed = || {
            let (stem, number) = split_serial(name)?;
            *self.serial.iter().find(|list| list.0 == stem)?.1.get(number)?
        };
        listed().or_else(|| self.others.get(name).copied())
    }

    pub fn set(&mut self, name: Name<'a>, node: Node) {
        match self.place_in_list(&name) {
            Some(place) => *place = Some(node),
            None => _ = self.others.insert(name, node),
        }
    }

    fn place_in_list(&mut self, name: &Name<'a>) -> Option<&mut Option<Node>> {
        let (stem, number) = split_serial(name)?;
        if self.serial.len() < MOST_STEMS && self.serial.iter().all(|list| list.0 != stem) {
            self.serial.push((stem.to_owned(), Vec::new()));
        }
        let (_, nodes) = self.serial.iter_mut().find(|list| list.0 == stem)?;
        if (nodes.len()..=nodes.len() + LONGEST_GAP).contains(&number) {
            nodes.resize(number + 1, None);
        }
        nodes.get_mut(number)
    }
}

/// `t012` as `t0` and 12: zeros stay in the stem, so that no two names are split alike.
fn split_serial<'n>(name: &'n Name<'_>) -> Option<(&'n str, usize)> {
    let Name::Other(name) = name else { return None };
    let digits = name.bytes().rev().take_while(u8::is_ascii_digit).count();
    let mut number = &name[name.len() - digits..];
    while number.len() > 1 && number.starts_with('0') {
        number = &number[1..];
    }
    Some((&name[..name.len() - number.len()], number.parse().ok()?))
}
