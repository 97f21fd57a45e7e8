import{e as a}from"./chunk-ST2RZYUA.js";export{a as load};
