import{e as a}from"./chunk-6DUG3TEM.js";export{a as load};
