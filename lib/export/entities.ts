/** Org's entities, such as `\alpha`. Pandoc takes them for LaTeX, and each version knows others. */

/** Each text, then the names that stand for it. */
const CHARACTERS = `
À Agrave|à agrave|Á Aacute|á aacute|Â Acirc|â acirc|Ā Amacr|ā amacr|Ã Atilde|ã atilde|Ä Auml|ä auml
Å Aring AA|å aring|Æ AElig|æ aelig|Ç Ccedil|ç ccedil|È Egrave|è egrave|É Eacute|é eacute|Ê Ecirc
ê ecirc|Ë Euml|ë euml|Ì Igrave|ì igrave|Í Iacute|í iacute|İ Idot|ı inodot imath|Î Icirc|î icirc
Ï Iuml|ï iuml|Ñ Ntilde|ñ ntilde|Ò Ograve|ò ograve|Ó Oacute|ó oacute|Ô Ocirc|ô ocirc|Õ Otilde
õ otilde|Ö Ouml|ö ouml|Ø Oslash|ø oslash|Œ OElig|œ oelig|Š Scaron|š scaron|ß szlig|Ù Ugrave
ù ugrave|Ú Uacute|ú uacute|Û Ucirc|û ucirc|Ü Uuml|ü uuml|Ý Yacute|ý yacute|Ÿ Yuml|ÿ yuml|ƒ fnof
ℜ real|ℑ image|℘ weierp|ℓ ell|ȷ jmath|Ð ETH|ð eth|Þ THORN|þ thorn
Α Alpha|α alpha|Β Beta|β beta|Γ Gamma|γ gamma|Δ Delta|δ delta|Ε Epsilon|ε epsilon varepsilon|Ζ Zeta
ζ zeta|Η Eta|η eta|Θ Theta|θ theta|ϑ thetasym vartheta|Ι Iota|ι iota|Κ Kappa|κ kappa|Λ Lambda
λ lambda|Μ Mu|μ mu|Ν Nu|ν nu|Ξ Xi|ξ xi|Ο Omicron|ο omicron|Π Pi|π pi|Ρ Rho|ρ rho|Σ Sigma|σ sigma
ς sigmaf varsigma|Τ Tau|τ tau|Υ Upsilon|ϒ upsih|υ upsilon|Φ Phi|ɸ phi|φ varphi|Χ Chi|χ chi|𝑥́ acutex
Ψ Psi|ψ psi|Ω Omega|ω omega|ϖ piv varpi|∂ partial|ℵ alefsym aleph|ℷ gimel|ℶ beth|ℸ dalet
… dots hellip|⋯ cdots|· middot|¡ iexcl|¿ iquest|\u00ad shy|– ndash|— mdash|" quot|´ acute|“ ldquo
” rdquo|„ bdquo|‘ lsquo|’ rsquo|‚ sbquo|« laquo|» raquo|‹ lsaquo|› rsaquo|ˆ circ|¦ brvbar|§ S sect
¶ P para|& amp|< lt|> gt|~ tilde|/ slash|+ plus|_ under|= equal|^ asciicirc|† dagger dag
‡ Dagger ddag|\u00a0 nbsp|\u2002 ensp|\u2003 emsp|\u2009 thinsp|¤ curren|¢ cent|£ pound|¥ yen
€ euro EUR|$ dollar USD|© copy|® reg|™ trade|− minus|± pm plusmn|× times|⁄ frasl|: colon|÷ div
½ frac12|¼ frac14|¾ frac34|‰ permil|¹ sup1|² sup2|³ sup3|√ radic|∑ sum|∏ prod|µ micro|¯ macr|° deg
′ prime|″ Prime|∞ infin infty|∝ prop propto|¬ not neg|∧ land wedge|∨ lor vee|∩ cap|∪ cup|⌣ smile
⌢ frown|∫ int|∴ therefore there4|∵ because|∼ sim|≅ cong simeq|≈ asymp approx|≠ ne neq|≡ equiv
≜ triangleq|≤ le leq|≥ ge geq|≶ lessgtr|⋚ lesseqgtr|≪ ll Ll|⋘ lll|≫ gg Gg|⋙ ggg|≺ prec
≼ preceq preccurlyeq|≻ succ|≽ succeq succcurlyeq|⊂ sub subset|⊃ sup supset|⊄ nsub|⊆ sube|⊅ nsup
⊇ supe|∖ setminus|∀ forall|∃ exist exists|∄ nexist nexists|∅ empty emptyset|∈ isin in|∉ notin|∋ ni
∇ nabla|∠ ang angle|⊥ perp|∥ parallel|⋅ sdot cdot|⌈ lceil|⌉ rceil|⌊ lfloor|⌋ rfloor|⟨ lang langle
⟩ rang rangle|ℏ hbar|℧ mho|← larr leftarrow gets|⇐ lArr Leftarrow|↑ uarr uparrow|⇑ uArr Uparrow
→ rarr to rightarrow|⇒ rArr Rightarrow|↓ darr downarrow|⇓ dArr Downarrow|↔ harr leftrightarrow
⇔ hArr Leftrightarrow|↵ crarr hookleftarrow|• bull bullet|⋆ star|∗ lowast|* ast|⊙ odot|⊕ oplus
⊗ otimes|✓ check checkmark|º ordm|ª ordf|¸ cedil|‾ oline|¨ uml|\u200c zwnj|\u200d zwj|\u200e lrm
\u200f rlm|☺ smiley|☻ blacksmile|☹ sad frowny|♣ clubs clubsuit|♠ spades spadesuit
♥ hearts heartsuit|♦ diams diamondsuit|⋄ diamond Diamond|◊ loz`;

/** These stand for their own names. */
const FUNCTIONS = "arccos arcsin arctan arg cos cosh cot coth csc det dim exp gcd hom inf ker lg " +
  "lim liminf limsup ln log max min Pr sec sin sinh tan tanh";

export const ENTITIES: ReadonlyMap<string, string> = new Map([
  ...CHARACTERS.split(/[|\n]/).flatMap((entry) => {
    const [text, ...names] = entry.split(" ");
    return names.map((name) => [name, text] as const);
  }),
  ...FUNCTIONS.split(" ").map((name) => [name, name] as const),
  ["vert", "|"],
  ["vbar", "|"],
]);
