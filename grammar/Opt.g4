// The .opt language; docs/language.md is its manual.
//
// One token of lookahead settles every decision, so the generated parser never runs ANTLR's adaptive prediction: it
// starts quickly and caches nothing. Operators form a flat sequence, so a long formula is a loop and not a recursion;
// compiler.syntax.Precedence groups them.
grammar Opt;

// 'subject', 'to' and 'levels' are free as names, so compiler.syntax.ContextLexer makes these tokens by what follows.
// 'subject to' is the second where a name or ranges follow.
tokens { SUBJECT_TO, SUBJECT_TO_HEADING, LEVELS }

model       : (statement | ';')* EOF ;
statement   : declaration | table | function | objective | constraint ;

declaration : keyword=(PARAM | VAR | LET) NAME dimensions? bounds? (ASSIGN expression)? ;
table       : DATA NAME (ASSIGN STRING)? ('(' option (',' option)* ')')? ;
option      : NAME ASSIGN expression ('..' expression)? ;
function    : FUNC NAME parameters ASSIGN expression ;
objective   : sense=(MINIMIZE | MAXIMIZE) expression ;
// Its expression must be a comparison, or a chain of two.
constraint  : (SUBJECT_TO | SUBJECT_TO_HEADING heading) expression ;
heading     : NAME? ('[' loop (',' loop)* (WHERE expression)? ']')? COLON ;

// y[] and A[,] take their sizes from their values.
dimensions  : '[' (dimension (',' dimension)* | ','+)? ']' ;
// 1..n or i in 1..n. What stands before 'in' must be a name.
dimension   : levels | expression (IN range | '..' expression) ;
range       : levels | expression '..' expression ;
levels      : LEVELS '(' NAME '.' column ')' ;
bounds      : IN '[' expression ',' expression ']' ;
parameters  : '(' (NAME (',' NAME)*)? ')' ;

expression  : operand (infix operand)* ;
infix       : OR | AND
            | EQUAL | NOT_EQUAL | LESS | LESS_OR_EQUAL | GREATER | GREATER_OR_EQUAL
            | PLUS | MINUS
            | TIMES | DIVIDE | MODULO | DIV
            | POWER ;
operand     : prefix* (number | reference | group | list | STRING) SUPERSCRIPT? ;
// Since its 'else' reaches as far right as it can, a conditional is the loosest prefix operator.
prefix      : PLUS | MINUS | NOT | IF expression THEN expression ELSE ;

// The point of '1.' is a token of its own, which leaves '1..n' a range.
number      : NUMBER '.'? ;
reference   : NAME ('.' column)? (arguments | indices+)? ;
// R's names have dots. In X.1, the lexer takes '.1' for a number.
column      : word ('.' word | NUMBER)* ;
word        : NAME | STRING | PARAM | DATA | VAR | LET | FUNC | MINIMIZE | MAXIMIZE
            | IF | THEN | ELSE | OR | AND | NOT | DIV | FOR | IN | WHERE ;
indices     : '[' expression (',' expression)* ']' ;
arguments   : '(' (levels | expression ((',' expression)+ | loops)?)? ')' ;
loops       : FOR loop ((',' | FOR) loop)* (WHERE expression)? ;
loop        : NAME IN range ;
group       : '(' expression ')' ;
// Only the last comma may have nothing after it.
list        : '[' (expression (',' expression?)*)? ']' ;

PARAM    : 'param' ;
DATA     : 'data' ;
VAR      : 'var' ;
LET      : 'let' ;
FUNC     : 'func' ;
MINIMIZE : 'minimize' | 'minimise' ;
MAXIMIZE : 'maximize' | 'maximise' ;
IF       : 'if' ;
THEN     : 'then' ;
ELSE     : 'else' ;
OR       : 'or' | '||' | '\u2228' ;
AND      : 'and' | '&&' | '\u2227' ;
NOT      : 'not' | '\u00AC' ;
DIV      : 'div' ;
FOR      : 'for' ;
IN       : 'in' | '\u2208' ;
WHERE    : 'where' ;

// The escapes are the signs as typeset: dashes, crosses, dots and slanted comparisons.
EQUAL            : '==' ;
NOT_EQUAL        : '!=' | '\u2260' ;
LESS             : '<' ;
LESS_OR_EQUAL    : '<=' | [\u2264\u2266\u2A7D] ;
GREATER          : '>' ;
GREATER_OR_EQUAL : '>=' | [\u2265\u2267\u2A7E] ;
PLUS             : '+' ;
MINUS            : DASH ;
TIMES            : [*\u00D7\u00B7\u2217\u2219\u22C5] ;
DIVIDE           : [/\u00F7\u2044\u2215] ;
MODULO           : '%' ;
POWER            : '^' | '**' ;

ASSIGN        : '=' ;
OPEN_ROUND    : '(' ;
CLOSE_ROUND   : ')' ;
OPEN_SQUARE   : '[' ;
CLOSE_SQUARE  : ']' ;
COMMA         : ',' ;
SEMICOLON     : ';' ;
COLON         : ':' ;
DOT           : '.' ;
THROUGH       : '..' ;

NUMBER      : (DIGITS ('.' DIGITS)? | '.' DIGITS) EXPONENT? | DIGITS '.' EXPONENT ;
SUPERSCRIPT : [\u207A\u207B]? [\u2070\u00B9\u00B2\u00B3\u2074-\u2079]+ ;
NAME        : LETTER (LETTER | [0-9\u2080-\u209C])* | '\u221E' ;
// A backslash is an ordinary character, as in a Windows path; a straight double quote is written twice.
STRING      : '"' (~["\r\n] | '""')* '"'
            | [\u201C-\u201E] ~[\u201C-\u201E"\r\n]* [\u201C-\u201E"]
            | ['\u2018\u2019] ~['\u2018\u2019\r\n]* ['\u2018\u2019] ;

COMMENT : '#' ~[\r\n]* -> skip ;
SPACE   : [ \t\r\n\f\u000B\u001A\u0085\u00A0\u00AD\u2000-\u200F\u2028\u2029\u202F\u205F-\u2061\u3000\uFEFF]+ -> skip ;

// No rule accepts these. They are tokens so that a message can say what to write instead.
UNCLOSED_STRING : '"' ~["\r\n]* | [\u201C-\u201E] ~[\u201C-\u201E"\r\n]* ;
FOREIGN_COMMENT : '//' ~[\r\n]* | '/*' .*? ('*/' | EOF) ;
FOREIGN_SIGN    : '...' | ':=' | '<>' | '~=' | '===' | '=>' | '=<' | '.^' | . ;

fragment DIGITS   : [0-9]+ ;
fragment DASH     : [\-\u2010-\u2014\u2212] ;
fragment EXPONENT : [eE] ('+' | DASH)? DIGITS ;
// Whole blocks, because the exact set of letters is slow to load. The few other characters in them are refused later.
fragment LETTER   : [a-zA-Z_\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u2100-\u214F\u2C00-\u2DFF]
                  | [\u3005-\u3007\u3040-\uFDFF\uFE70-\uFEFC\uFF21-\uFF3A\uFF41-\uFF5A\uFF66-\uFFDC] ;
