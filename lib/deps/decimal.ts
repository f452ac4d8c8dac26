export { Decimal } from "npm:decimal.js@10.6.0";
