import{i as a}from"./chunk-KR44V2YO.js";export{a as load};
