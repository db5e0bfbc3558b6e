rightmost::grammar! {
    /// Text with <b>holes</b> & `code`.
    #[grammar(ignore_case)]
    pub struct Template;

    pattern letter = r"[a-z]";
    token TEXT = r#"[^{"]+"#;
    #[push(code)] token "{";

    mode code {
        skip r"[ \n]+" | r"//[^\n]*";
        #[nested("*/")] skip "/*";
        #[push(string)] skip "`";
        #[pop] token "}";
        #[name("a name")] token NAME: &'src str = r"(?&letter)+";
        token GREEK = r"\p{Greek}+";
        token "if";
        token "a";
        #[contextual] token "of";
        token "<";
        token ">";
        #[contextual] token ">>";
        token "</script>";
    }
    mode string {
        token CHARS = r"[^`]+";
        #[pop] skip "`";
    }

    pub rule page { (TEXT? "{" hole "}")* TEXT?; }
    pub(crate) rule hole { "if" r#type "of" value; value ">>" value; "a" "</script>"; }
    rule value { NAME => |_| (); GREEK; CHARS; }
    rule r#type { NAME; NAME between<"<", r#type, ">">; }
    rule between<open, item, close> { open item close; }
}
