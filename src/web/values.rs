//! Typed values on their way into JavaScript.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::JsError;

pub type Outcome<T = ()> = Result<T, JsError>;

pub fn to_js<T: Tsify + Serialize>(value: &T) -> Outcome<Ts<T>> {
    Ok(value.into_ts()?)
}

pub fn list_to_js<T: Tsify + Serialize>(values: &[T]) -> Outcome<Vec<Ts<T>>> {
    values.iter().map(to_js).collect()
}
