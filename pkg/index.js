import{i as a}from"./chunk-4AB5RZ7J.js";export{a as load};
