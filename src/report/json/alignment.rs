//! The moves of models that were made, or should be.

use serde::Serialize;

use crate::passport::Passport;
use crate::world::MoveStatus;

#[derive(Serialize)]
pub struct Move<'p> {
    model: &'p str,
    status: MoveStatus,
    x_m: f64,
    y_m: f64,
    z_m: f64,
    degrees: f64,
    flag: &'p str,
}

pub fn moves(passport: &Passport) -> impl Iterator<Item = Move<'_>> {
    passport.basis.alignment.moves.iter().map(|own| Move {
        model: &passport.basis.models[own.model].name,
        status: own.status,
        x_m: own.by.shift_m[0],
        y_m: own.by.shift_m[1],
        z_m: own.by.shift_m[2],
        degrees: own.by.degrees,
        flag: &own.flag,
    })
}
