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
    use std::sync::{Arc, Mutex, MutexGuard, Weak};
    use std::vec::Vec;

    type Tables = Vec<(Representation, Weak<dyn Any + Send + Sync>)>;

    static TABLES: Mutex<Tables> = Mutex::new(Vec::new());

    /// The list is held only for a moment. But a child that was forked in that moment finds it held for
    /// ever, and then shares nothing.
    fn tables() -> Option<MutexGuard<'static, Tables>> {
        const TRIES: usize = 1000;
        (0..TRIES).find_map(|_| TABLES.try_lock().map_err(|_| std::thread::yield_now()).ok())
    }

    impl<T: Send + Sync + 'static> Shared<T> {
        /// The table of this type for `symbols`. Threads that ask at once may each build it.
        pub(crate) fn get_or_build(symbols: &Representation, build: impl FnOnce() -> T) -> Self {
            if let Some(table) = tables().and_then(|tables| Self::find(&tables, symbols)) {
                return table;
            }
            let table = Arc::new(build());
            let Some(mut tables) = tables() else { return Self(table) };
            Self::find(&tables, symbols).unwrap_or_else(|| {
                tables.retain(|(_, table)| table.strong_count() > 0);
                tables.push((*symbols, Arc::<T>::downgrade(&table)));
                Self(table)
            })
        }

        fn find(tables: &Tables, symbols: &Representation) -> Option<Self> {
            let mut of_field = tables.iter().filter(|(key, _)| key == symbols);
            of_field.find_map(|(_, table)| table.upgrade()?.downcast().ok().map(Self))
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
        let fourth = get(0x13, 4);
        assert_eq!(*fourth, Build(4));

        let _as_after_a_fork = TABLES.lock();
        assert_eq!(*get(0x13, 5), Build(5));
    }
}
