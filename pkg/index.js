import{i as a}from"./chunk-SSQJJ4ZE.js";export{a as load};
