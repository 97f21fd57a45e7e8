import{m as a}from"./chunk-5KI3A66C.js";export{a as load};
