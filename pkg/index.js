import{f as a}from"./chunk-VVZF5VM2.js";export{a as load};
