import{i as a}from"./chunk-NH4T3C2W.js";export{a as load};
