package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.grammar.OptParser;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** The generated lexer, made to join {@code subject to} into one token. No other construct has two names in a row. */
final class ConstraintLexer extends OptLexer {
    private final List<Token> ahead = new ArrayList<>();

    ConstraintLexer(CharStream letters) {
        super(letters);
    }

    @Override
    public Token nextToken() {
        Token first = ahead.isEmpty() ? super.nextToken() : ahead.remove(0);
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
