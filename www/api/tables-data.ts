// The tables of coordinate systems and of countries, deflated. They are a download of their own.

export { default as countries } from "../generated/countries.deflate";
export { default as systems } from "../generated/systems.deflate";
