// scanner.re: the lexical syntax of Curry. The classes of code.h stand for the characters outside ASCII.
#include "lexer/scanner.h"

#include <string.h>

typedef const unsigned char *Cursor;

/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:define:YYCURSOR = cursor;
re2c:define:YYMARKER = marker;
re2c:yyfill:enable = 0;

blank = [ \t\v\f\r];
space = blank | "\n";
letter = [a-zA-Z\x80];
name_part = letter | [0-9_'\x81];
word = letter name_part*;
symbol = [~!@#$%^&*+=<>:?./|\\-];
decimal = [0-9]+;
exponent = [eE] [+-]? decimal;
*/

static Lexeme lexeme(LexemeKind kind, TokenKind token, Cursor inner, Cursor end) {
    return (Lexeme){kind, token, (const char *)inner, (const char *)end};
}

// `cursor` is inside a comment.
static Lexeme finish_comment(LexemeKind kind, Cursor cursor) {
    Cursor inner = cursor;
    for (size_t depth = 1; depth > 0;) {
        /*!re2c
        "{-"   { depth++; continue; }
        "-}"   { depth--; continue; }
        "\x00" { return lexeme(LEXEME_OPEN_COMMENT, TOKEN_INVALID, inner, cursor - 1); }
        *      { continue; }
        */
    }
    return lexeme(kind, TOKEN_INVALID, inner, cursor);
}

#define FOUND(kind) return lexeme(LEXEME_TOKEN, TOKEN_##kind, start, cursor)

static Lexeme scan_unqualified(Cursor start) {
    Cursor cursor = start, marker;
    /*!re2c
    "\x00"                   { return lexeme(LEXEME_TOKEN, TOKEN_END, start, start); }
    "\n"                     { return lexeme(LEXEME_NEWLINE, TOKEN_INVALID, start, cursor); }
    blank+ | "--" [^\n\x00]* { return lexeme(LEXEME_BLANK, TOKEN_INVALID, start, cursor); }
    "{-"                     { return finish_comment(LEXEME_BLANK, cursor); }
    "{-#" space* 'LANGUAGE' / space { return finish_comment(LEXEME_LANGUAGE, cursor); }
    "{-#" space* 'OPTIONS_' ('FRONTEND' | 'CYMAKE') / space { return finish_comment(LEXEME_OPTIONS, cursor); }

    "as"        { FOUND(AS); }
    "hiding"    { FOUND(HIDING); }
    "qualified" { FOUND(QUALIFIED); }
    "case"      { FOUND(CASE); }
    "class"     { FOUND(CLASS); }
    "data"      { FOUND(DATA); }
    "default"   { FOUND(DEFAULT); }
    "deriving"  { FOUND(DERIVING); }
    "do"        { FOUND(DO); }
    "else"      { FOUND(ELSE); }
    "external"  { FOUND(EXTERNAL); }
    "fcase"     { FOUND(FCASE); }
    "free"      { FOUND(FREE); }
    "if"        { FOUND(IF); }
    "import"    { FOUND(IMPORT); }
    "in"        { FOUND(IN); }
    "infix"     { FOUND(INFIX); }
    "infixl"    { FOUND(INFIXL); }
    "infixr"    { FOUND(INFIXR); }
    "instance"  { FOUND(INSTANCE); }
    "let"       { FOUND(LET); }
    "module"    { FOUND(MODULE); }
    "newtype"   { FOUND(NEWTYPE); }
    "of"        { FOUND(OF); }
    "then"      { FOUND(THEN); }
    "type"      { FOUND(TYPE); }
    "where"     { FOUND(WHERE); }
    "_"? word   { FOUND(NAME); }

    "->"    { FOUND(ARROW); }
    "@"     { FOUND(AT); }
    "\\"    { FOUND(BACKSLASH); }
    "|"     { FOUND(BAR); }
    ".."    { FOUND(DOT_DOT); }
    "=>"    { FOUND(DOUBLE_ARROW); }
    "::"    { FOUND(DOUBLE_COLON); }
    "="     { FOUND(EQUALS); }
    "<-"    { FOUND(LEFT_ARROW); }
    "-"     { FOUND(MINUS); }
    "~"     { FOUND(TILDE); }
    symbol+ { FOUND(OPERATOR); }

    "`" { FOUND(BACKQUOTE); }
    "," { FOUND(COMMA); }
    ";" { FOUND(SEMICOLON); }
    "_" { FOUND(UNDERSCORE); }
    "{" { FOUND(LEFT_BRACE); }
    "[" { FOUND(LEFT_BRACKET); }
    "(" { FOUND(LEFT_PAREN); }
    "}" { FOUND(RIGHT_BRACE); }
    "]" { FOUND(RIGHT_BRACKET); }
    ")" { FOUND(RIGHT_PAREN); }

    decimal | '0b' [01]+ | '0o' [0-7]+ | '0x' [0-9a-fA-F]+ { FOUND(INTEGER); }
    decimal "." decimal exponent? | decimal exponent       { FOUND(FLOAT); }
    "'"  { FOUND(CHARACTER); }
    "\"" { FOUND(STRING); }
    *    { FOUND(INVALID); }
    */
}

// `M..` is the operator `.` of the module M, except where only a sequence makes sense: in `[x..]` and `[Red..]`.
static bool is_sequence_dots(Lexeme qualifier, Lexeme after_dot) {
    if (after_dot.end - after_dot.inner != 1 || *after_dot.inner != '.') return false;
    return *qualifier.inner < 'A' || *qualifier.inner > 'Z' || after_dot.end[strspn(after_dot.end, " ")] == ']';
}

Lexeme scan_lexeme(const char *start) {
    Lexeme found = scan_unqualified((Cursor)start);
    while (found.token == TOKEN_NAME && *start != '_' && *found.end == '.' && found.end[1] != '_') {
        Lexeme next = scan_unqualified((Cursor)found.end + 1);
        if (next.token >= TOKEN_AS && next.token <= TOKEN_QUALIFIED) next.token = TOKEN_NAME;
        if (next.token == TOKEN_MINUS) next.token = TOKEN_OPERATOR;
        if (next.token != TOKEN_NAME && (next.token != TOKEN_OPERATOR || is_sequence_dots(found, next))) break;
        found = next;
    }
    return found;
}

static EscapeKind escape(EscapeKind kind, const char **position, Cursor end) {
    *position = (const char *)end;
    return kind;
}

EscapeKind scan_escape(const char **position) {
    Cursor start = (Cursor)*position + 1, cursor = start, marker;
    /*!re2c
    [abfnrtv\\"']                           { return escape(ESCAPE_LETTER, position, cursor); }
    "^" [@-_]                               { return escape(ESCAPE_CONTROL, position, cursor); }
    decimal | "x" [0-9a-fA-F]+ | "o" [0-7]+ { return escape(ESCAPE_NUMBER, position, cursor); }
    "NUL" | "SOH" | "STX" | "ETX" | "EOT" | "ENQ" | "ACK" | "BEL" | "BS" | "HT" | "LF" | "VT" | "FF" | "CR" | "SO" |
    "SI" | "DLE" | "DC" [1-4] | "NAK" | "SYN" | "ETB" | "CAN" | "EM" | "SUB" | "ESC" | "FS" | "GS" | "RS" | "US" |
    "SP" | "DEL"                            { return escape(ESCAPE_WORD, position, cursor); }
    "&" | space+ "\\"                       { return escape(ESCAPE_NOTHING, position, cursor); }
    [!-~]                                   { return escape(ESCAPE_INVALID, position, cursor); }
    *                                       { return escape(ESCAPE_INVALID, position, start); }
    */
}
