import{m as a}from"./chunk-5DJZZG47.js";export{a as load};
