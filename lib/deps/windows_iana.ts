export { findIana } from "npm:windows-iana@5.1.0";
