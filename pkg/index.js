import{d as a}from"./chunk-MTHTZ2RX.js";export{a as load};
