import{e as a}from"./chunk-XZCO4U73.js";export{a as load};
