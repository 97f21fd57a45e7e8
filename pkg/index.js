import{e as a}from"./chunk-DNJS6LW4.js";export{a as load};
