// Adds to TSX's scanner the decisions that need more than one token of lookahead.

#include "../node_modules/tree-sitter-typescript/common/scanner.h"

#include <string.h>

enum {
    // The word `match`, where a subject and arms follow. Anywhere else it is a name.
    MATCH_STATEMENT_KEYWORD = ERROR_RECOVERY + 1,
    MATCH_EXPRESSION_KEYWORD,
    // Empty tokens before a pattern that starts with an expression: `_.trim() => p`, `isEmail(_)`.
    EXTRACTOR_AHEAD,
    CALL_AHEAD,
    // Never scanned. It is valid where the `else` of a `const case` may come.
    ELSE_ALLOWED,
};

enum { WORD_SIZE = 16, MAX_DEPTH = 200 };

// What has been read of the text ahead.
typedef struct {
    TSLexer *lexer;
    // The last word, cut short if need be; empty if the last token was no word.
    char word[WORD_SIZE];
    // Whether the last token ends a value, so that `/` divides and `(` calls.
    bool after_value;
    bool saw_placeholder;
    unsigned depth;
} Reader;

static bool is_word_char(int32_t c) { return c == '_' || c == '$' || c == '#' || iswalnum(c) || c > 0xa0; }

static bool is_word(const Reader *reader, const char *word) { return strcmp(reader->word, word) == 0; }

static bool accept(TSLexer *lexer, int32_t c) {
    if (lexer->lookahead != c) return false;
    advance(lexer);
    return true;
}

static void read_word(Reader *reader) {
    static const char *const PREFIXES[] = {"await", "case", "new", "return", "typeof", "void"};
    TSLexer *lexer = reader->lexer;
    unsigned length = 0;
    for (; is_word_char(lexer->lookahead); advance(lexer)) {
        if (length < WORD_SIZE - 1) reader->word[length++] = lexer->lookahead < 0x80 ? (char)lexer->lookahead : '?';
    }
    reader->word[length] = '\0';
    reader->saw_placeholder |= is_word(reader, "_");
    reader->after_value = true;
    for (unsigned i = 0; i < sizeof PREFIXES / sizeof *PREFIXES; i++) {
        if (is_word(reader, PREFIXES[i])) reader->after_value = false;
    }
}

// After a `/`, reads the rest of a comment if it starts one.
static bool read_comment(TSLexer *lexer) {
    if (accept(lexer, '/')) {
        while (!lexer->eof(lexer) && lexer->lookahead != '\n') advance(lexer);
        return true;
    }
    if (!accept(lexer, '*')) return false;
    while (!lexer->eof(lexer)) {
        if (!accept(lexer, '*')) advance(lexer);
        else if (accept(lexer, '/')) break;
    }
    return true;
}

// Reads spaces and comments. False if it has also read a `/` that starts neither.
static bool read_trivia(TSLexer *lexer) {
    for (;;) {
        while (iswspace(lexer->lookahead)) advance(lexer);
        if (!accept(lexer, '/')) return true;
        if (!read_comment(lexer)) return false;
    }
}

// Reads the rest of a string or regex. It stops at the end of the line, since the quote may be JSX text.
static void read_quoted(TSLexer *lexer, int32_t quote) {
    bool in_class = false;
    while (!lexer->eof(lexer) && lexer->lookahead != '\n') {
        int32_t c = lexer->lookahead;
        advance(lexer);
        if (c == quote && !in_class) break;
        if (c == '\\') advance(lexer);
        if (quote == '/' && (c == '[' || c == ']')) in_class = c == '[';
    }
    while (quote == '/' && iswalpha(lexer->lookahead)) advance(lexer);
}

static void read_token(Reader *reader);

static bool is_closer(int32_t c) { return c == ')' || c == ']' || c == '}'; }

// Reads up to and over the bracket that closes the one just read.
static void read_group(Reader *reader) {
    TSLexer *lexer = reader->lexer;
    if (reader->depth == MAX_DEPTH) return;
    reader->depth++;
    reader->after_value = false;
    while (!lexer->eof(lexer) && !is_closer(lexer->lookahead)) read_token(reader);
    advance(lexer);
    reader->depth--;
}

static void read_template(Reader *reader) {
    TSLexer *lexer = reader->lexer;
    while (!lexer->eof(lexer) && !accept(lexer, '`')) {
        if (accept(lexer, '$')) {
            if (accept(lexer, '{')) read_group(reader);
        } else {
            accept(lexer, '\\');
            advance(lexer);
        }
    }
}

// Reads a space, comment, word, literal, whole group in brackets, or one character of an operator.
static void read_token(Reader *reader) {
    TSLexer *lexer = reader->lexer;
    int32_t c = lexer->lookahead;
    if (is_word_char(c)) {
        read_word(reader);
        return;
    }
    advance(lexer);
    if (iswspace(c) || (c == '/' && read_comment(lexer))) return;

    bool is_value = true;
    if (c == '(' || c == '[' || c == '{') read_group(reader);
    else if (c == '`') read_template(reader);
    else if (c == '"' || c == '\'' || (c == '/' && !reader->after_value)) read_quoted(lexer, c);
    // `x!` is still a value, and the slash in `</a>` starts no regex.
    else is_value = c == '!' ? reader->after_value : c == '<' && lexer->lookahead == '/';
    reader->after_value = is_value;
    reader->word[0] = '\0';
}

static bool scan_match(TSLexer *lexer, const bool *valid) {
    Reader reader = {.lexer = lexer};
    read_word(&reader);
    lexer->mark_end(lexer);
    if (!is_word(&reader, "match") || !read_trivia(lexer) || !accept(lexer, '(')) return false;
    read_group(&reader);
    if (!read_trivia(lexer) || !accept(lexer, '{') || !read_trivia(lexer)) return false;
    read_word(&reader);
    lexer->result_symbol = valid[MATCH_STATEMENT_KEYWORD] ? MATCH_STATEMENT_KEYWORD : MATCH_EXPRESSION_KEYWORD;
    // One that has no arms yet is being typed.
    return is_word(&reader, "case") || is_word(&reader, "default") || (is_word(&reader, "") && lexer->lookahead == '}');
}

// Reads one operand of a pattern, to see whether `=>` follows it or it is a call that holds `_`.
static bool scan_operand(TSLexer *lexer, const bool *valid) {
    while (iswspace(lexer->lookahead)) skip(lexer);
    lexer->mark_end(lexer);
    int32_t first = lexer->lookahead;
    if (first == '<' || first == '>' || first == '.') return false;

    Reader reader = {.lexer = lexer};
    if (accept(lexer, '/')) {
        // The scanner is asked again after a comment.
        if (read_comment(lexer)) return false;
        read_quoted(lexer, '/');
        reader.after_value = true;
    }
    bool is_call = false;
    unsigned open_angles = 0;
    while (!lexer->eof(lexer)) {
        int32_t c = lexer->lookahead;
        if (is_closer(c) || c == ';' || c == '=') break;
        if (c == '<' && reader.word[0]) {
            open_angles++;
        } else if (open_angles > 0) {
            if (c == '>' && --open_angles == 0) {
                advance(lexer);
                reader.after_value = true;
                reader.word[0] = '\0';
                continue;
            }
        } else if (c == '?') {
            advance(lexer);
            if (!accept(lexer, '.')) break;
            reader.after_value = lexer->lookahead == '(';
            continue;
        } else if (c == ',' || c == ':' || c == '|' || c == '&' || (is_word_char(c) && reader.after_value)) {
            break;
        }
        bool calls = c == '(' && reader.after_value && !iswupper(reader.word[0]);
        read_token(&reader);
        if (is_word(&reader, "instanceof")) return false;
        is_call |= calls && reader.saw_placeholder;
    }

    if (valid[EXTRACTOR_AHEAD] && accept(lexer, '=') && lexer->lookahead == '>') {
        lexer->result_symbol = EXTRACTOR_AHEAD;
        return true;
    }
    lexer->result_symbol = CALL_AHEAD;
    // In `!isEmpty(_)` the `!` is the pattern's.
    return is_call && first != '!';
}

static bool at_else(TSLexer *lexer) {
    Reader reader = {.lexer = lexer};
    if (lexer->lookahead != 'e') return false;
    read_word(&reader);
    return is_word(&reader, "else");
}

bool tree_sitter_tsx_case_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    if (valid[ERROR_RECOVERY]) return external_scanner_scan(payload, lexer, valid);
    if (valid[CALL_AHEAD]) return scan_operand(lexer, valid);

    if (valid[MATCH_STATEMENT_KEYWORD] || valid[MATCH_EXPRESSION_KEYWORD]) {
        // TSX's scanner has to see a line break that may end a statement.
        while (iswspace(lexer->lookahead) && !(lexer->lookahead == '\n' && valid[AUTOMATIC_SEMICOLON])) skip(lexer);
        if (lexer->lookahead == 'm') return scan_match(lexer, valid);
    }

    if (valid[ELSE_ALLOWED]) {
        while (iswspace(lexer->lookahead) && lexer->lookahead != '\n') skip(lexer);
        if (lexer->lookahead == '\n') {
            bool found = external_scanner_scan(payload, lexer, valid);
            return found && !(lexer->result_symbol == AUTOMATIC_SEMICOLON && at_else(lexer));
        }
    }
    return external_scanner_scan(payload, lexer, valid);
}

void *tree_sitter_tsx_case_external_scanner_create(void) { return NULL; }

void tree_sitter_tsx_case_external_scanner_destroy(void *payload) {}

unsigned tree_sitter_tsx_case_external_scanner_serialize(void *payload, char *buffer) { return 0; }

void tree_sitter_tsx_case_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {}
