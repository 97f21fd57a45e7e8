import{d as a}from"./chunk-A3EXUC3C.js";export{a as load};
