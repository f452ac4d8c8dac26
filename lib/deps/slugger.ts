export { default as Slugger, slug } from "npm:github-slugger@2.0.0";
