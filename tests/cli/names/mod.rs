//! Reading material names word by word, and the figures of the built-in database.

mod figures;
mod reading;
