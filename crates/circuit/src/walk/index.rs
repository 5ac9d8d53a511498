//! Finds the nodes of a network by fingerprint, singly or in pairs with a given sum.

/// A node's place in its network.
pub(super) type Id = u16;
pub(super) const NONE: Id = Id::MAX;

/// A *key* is the low bits of a fingerprint, so it too is linear in the value.
const KEYS: usize = 1 << 15;
const BUCKETS: usize = 1 << 12;
/// The nodes are split in two by each of this many bits of their keys.
const SPLITS: usize = 3;

#[derive(Clone, Copy, Default)]
struct Entry {
    fingerprint: u64,
    /// The next node in its bucket.
    next: Id,
    /// Where it stands in its half of each split.
    places: [u16; SPLITS],
}

#[derive(Clone, Copy, Default)]
struct Member {
    key: u16,
    id: Id,
}

#[derive(Clone)]
pub(super) struct Index {
    entries: Vec<Entry>,
    buckets: Box<[Id; BUCKETS]>,
    /// How many nodes have each key.
    filter: Box<[u8; KEYS]>,
    halves: [[Vec<Member>; 2]; SPLITS],
    suspects: Vec<Member>,
}

impl Index {
    pub fn new() -> Self {
        Self {
            entries: Vec::new(),
            buckets: Box::new([NONE; BUCKETS]),
            filter: Box::new([0; KEYS]),
            halves: Default::default(),
            suspects: Vec::new(),
        }
    }

    pub fn find(&self, fingerprint: u64) -> Option<Id> {
        let mut id = self.buckets[bucket(fingerprint)];
        while id != NONE && self.entries[id as usize].fingerprint != fingerprint {
            id = self.entries[id as usize].next;
        }
        (id != NONE).then_some(id)
    }

    /// Adds to `pairs` those whose fingerprints sum to `fingerprint`.
    pub fn find_pairs(&mut self, fingerprint: u64, pairs: &mut Vec<[Id; 2]>) {
        // Where the sum has a one, a pair has a member in each half, and one half is enough to scan.
        let key = key(fingerprint);
        let split = key.trailing_zeros() as usize;
        let scanned = if split < SPLITS { &self.halves[split][..1] } else { &self.halves[0][..] };
        let mut count = 0;
        for half in scanned {
            // This loop is most of the search's time, so it has no branch on the data.
            for &member in half {
                self.suspects[count] = member;
                count += usize::from(self.filter[(member.key ^ key) as usize % KEYS] != 0);
            }
        }
        for &Member { id, .. } in &self.suspects[..count] {
            let partner = self.find(self.entries[id as usize].fingerprint ^ fingerprint);
            pairs.extend(partner.filter(|&other| split < SPLITS || id < other).map(|p| [id, p]));
        }
    }

    /// Adds a node whose `id` is vacant, or the next that has never been used.
    pub fn insert(&mut self, id: Id, fingerprint: u64) {
        if id as usize == self.entries.len() {
            self.entries.push(Entry::default());
            self.suspects.push(Member::default());
        }
        let key = key(fingerprint);
        self.filter[key as usize] = self.filter[key as usize].wrapping_add(1);
        self.entries[id as usize] = Entry {
            fingerprint,
            next: std::mem::replace(&mut self.buckets[bucket(fingerprint)], id),
            places: std::array::from_fn(|split| {
                let half = &mut self.halves[split][usize::from(key >> split & 1)];
                half.push(Member { key, id });
                half.len() as u16 - 1
            }),
        };
    }

    pub fn remove(&mut self, id: Id) {
        let Entry { fingerprint, next, places } = self.entries[id as usize];
        let mut before = self.buckets[bucket(fingerprint)];
        if before == id {
            self.buckets[bucket(fingerprint)] = next;
        } else {
            while self.entries[before as usize].next != id {
                before = self.entries[before as usize].next;
            }
            self.entries[before as usize].next = next;
        }
        let key = key(fingerprint);
        self.filter[key as usize] = self.filter[key as usize].wrapping_sub(1);
        for (split, place) in places.into_iter().enumerate() {
            let half = &mut self.halves[split][usize::from(key >> split & 1)];
            self.entries[half[half.len() - 1].id as usize].places[split] = place;
            half.swap_remove(place as usize);
        }
    }
}

fn key(fingerprint: u64) -> u16 {
    (fingerprint % KEYS as u64) as u16
}

fn bucket(fingerprint: u64) -> usize {
    (fingerprint >> 32) as usize % BUCKETS
}
