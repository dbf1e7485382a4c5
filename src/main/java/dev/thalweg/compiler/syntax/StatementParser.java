package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptParser;
import dev.thalweg.compiler.source.MistakeException;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/** The generated parser, made to read one statement at a time and to give up on it at its first mistake. */
final class StatementParser extends OptParser {
    private final String text;
    private final int deepest;
    private ExpressionBuilder expressions;

    /**
     * Whether a mistake is unwinding the rules, whose trees are then incomplete. It is set around all that may throw.
     */
    private boolean failed;

    private @Nullable SourceStatement last;

    StatementParser(TokenStream tokens, String text, int deepest) {
        super(tokens);
        this.text = text;
        this.deepest = deepest;
        this.expressions = new ExpressionBuilder(deepest);
        setErrorHandler(new BailErrorStrategy() {
            @Override
            public void reportError(Parser parser, RecognitionException mismatch) {
                throw stuck(parser.getExpectedTokens());
            }

            @Override
            public Token recoverInline(Parser parser) {
                throw stuck(parser.getExpectedTokens());
            }
        });
    }

    /** @throws MistakeException with the tokens left at the place where reading failed */
    SourceStatement next() {
        if (failed) {
            expressions = new ExpressionBuilder(deepest);
            failed = false;
        }
        setContext(null);
        setState(-1);
        StatementContext tree = statement();
        if (tree.constraint() != null && stopsInMidLine()) {
            // What was read is only part of the constraint, so the cause is here and not in that part.
            setContext(tree.constraint());
            throw stuck(new IntervalSet());
        }
        SourceStatement statement = new StatementBuilder(expressions).visit(tree);
        last = statement;
        return statement;
    }

    private boolean stopsInMidLine() {
        Token next = _input.LT(1);
        return next.getType() != Token.EOF
                && next.getType() != SEMICOLON
                && !Tokens.startsStatement(next)
                && !ParseFailure.breaksBetween(text, _input.LT(-1), next);
    }

    private MistakeException stuck(IntervalSet expected) {
        failed = true;
        ParseFailure failure = new ParseFailure(text, _input.LT(-1), _input.LT(1), _input.LT(2), expected, _ctx, last);
        return new MistakeException(List.of(SyntaxMessages.explain(failure)));
    }

    @Override
    public void enterRule(ParserRuleContext rule, int state, int ruleIndex) {
        if (ruleIndex == RULE_expression) {
            failed = true;
            expressions.begin(_input.LT(1));
            failed = false;
        }
        super.enterRule(rule, state, ruleIndex);
    }

    @Override
    public void exitRule() {
        ParserRuleContext rule = _ctx;
        super.exitRule();
        if (!failed) {
            failed = true;
            expressions.finish(rule);
            failed = false;
        }
    }
}
