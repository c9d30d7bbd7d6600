//! Writing what was found back into a copy of the model.
