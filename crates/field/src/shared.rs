//! Tables that all the codes over one field share.
//!
//! With std they are built once, and freed with their last user. Without it there is no lock to
//! guard a list of them, so each user has its own.

use crate::representation::Representation;
use core::ops::Deref;

/// A table `T` of some field.
#[derive(Clone, Debug)]
pub struct Shared<T>(#[cfg(feature = "std")] std::sync::Arc<T>, #[cfg(not(feature = "std"))] T);

impl<T> Deref for Shared<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

#[cfg(not(feature = "std"))]
impl<T: Send + Sync + 'static> Shared<T> {
    pub(crate) fn get_or_build(_: &Representation, build: impl FnOnce() -> T) -> Self {
        Self(build())
    }
}

#[cfg(feature = "std")]
mod registry {
    use super::{Representation, Shared};
    use std::any::Any;
    use std::sync::{Arc, Mutex, PoisonError, Weak};
    use std::vec::Vec;

    static TABLES: Mutex<Vec<(Representation, Weak<dyn Any + Send + Sync>)>> =
        Mutex::new(Vec::new());

    impl<T: Send + Sync + 'static> Shared<T> {
        /// The table of this type for `symbols`. `build` runs under the lock, so it must not ask
        /// for another.
        pub(crate) fn get_or_build(symbols: &Representation, build: impl FnOnce() -> T) -> Self {
            let mut tables = TABLES.lock().unwrap_or_else(PoisonError::into_inner);
            tables.retain(|(_, table)| table.strong_count() > 0);
            let mut of_field = tables.iter().filter(|(key, _)| key == symbols);
            if let Some(table) = of_field.find_map(|(_, table)| table.upgrade()?.downcast().ok()) {
                return Self(table);
            }
            let table = Arc::new(build());
            tables.push((*symbols, Arc::<T>::downgrade(&table)));
            Self(table)
        }
    }

    #[test]
    fn a_table_is_built_once_for_each_field_while_it_is_in_use() {
        #[derive(Debug, PartialEq)]
        struct Build(u32);

        let get = |poly: u32, number: u32| {
            let symbols = Representation::polynomial_basis(crate::Gf2m::constant(poly));
            Shared::get_or_build(&symbols, || Build(number))
        };
        let first = get(0x13, 1);
        assert_eq!([&*get(0x13, 2), &*get(0x19, 3)], [&Build(1), &Build(3)]);
        drop(first);
        assert_eq!(*get(0x13, 4), Build(4));
    }
}
