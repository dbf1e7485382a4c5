package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.grammar.OptParser;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * The generated lexer, extended to recognize contextual keywords by lookahead. No other construct has
 * two names in a row, as {@code subject to} has, or a column without a row as an argument, as {@code levels} has.
 */
final class ContextLexer extends OptLexer {
    private final List<Token> ahead = new ArrayList<>();

    ContextLexer(CharStream letters) {
        super(letters);
    }

    @Override
    public Token nextToken() {
        Token first = ahead.isEmpty() ? super.nextToken() : ahead.remove(0);
        if (first.getType() == NAME && first.getText().equals(BuiltIns.LEVELS) && isWholeColumnNext()) {
            CommonToken levels = new CommonToken(first);
            levels.setType(OptParser.LEVELS);
            return levels;
        }
        if (first.getType() != NAME
                || !first.getText().equals("subject")
                || !peek(0).getText().equals("to")) {
            return first;
        }
        CommonToken joined = new CommonToken(first);
        joined.setStopIndex(ahead.remove(0).getStopIndex());
        joined.setText("subject to");
        joined.setType(isHeadingNext() ? OptParser.SUBJECT_TO_HEADING : OptParser.SUBJECT_TO);
        return joined;
    }

    private boolean isWholeColumnNext() {
        if (peek(0).getType() != OPEN_ROUND || peek(1).getType() != NAME || peek(2).getType() != DOT) {
            return false;
        }
        int after = 4;
        while (peek(after).getType() == DOT || peek(after).getType() == NUMBER) {
            after += peek(after).getType() == DOT ? 2 : 1;
        }
        return peek(after).getType() == CLOSE_ROUND;
    }

    /** As in {@code budget:} and {@code gentle[i in}, with or without the name. No expression begins so. */
    private boolean isHeadingNext() {
        int after = peek(0).getType() == NAME ? 1 : 0;
        if (peek(after).getType() != OPEN_SQUARE) {
            return peek(after).getType() == COLON;
        }
        int closing = after;
        while (peek(closing).getType() != CLOSE_SQUARE && peek(closing).getType() != EOF) {
            closing++;
        }
        return peek(after + 2).getType() == IN || peek(closing + 1).getType() == COLON;
    }

    private Token peek(int distance) {
        while (ahead.size() <= distance) {
            ahead.add(super.nextToken());
        }
        return ahead.get(distance);
    }
}
