import{i as a}from"./chunk-GZUELEKG.js";export{a as load};
