// grammar.rs with `driver = direct`. A test writes this file.

struct Sum;
#[allow(clippy::too_many_arguments, clippy::result_large_err, clippy::boxed_local)]
#[allow(clippy::unnecessary_wraps, clippy::unnecessary_box_returns)]
const _: () = {
    use ::rightmost::__private as __rm;
    static __TABLES: __rm::Tables = __rm::Tables::new(
        b"...",
        "end of inputerrorNUM`+``(``)`",
    );
    static __RECOVERY_TABLES: __rm::RecoveryTables = __rm::RecoveryTables::new(
        &__TABLES,
        b"...",
        "$errorNUM\"+\"\"(\"\")\"invalid tokensumsum'termparens0+()",
    );
    impl<'src> __rm::TreeGrammar for Sum {
        #[inline]
        fn tree_tables(&self) -> &'static __rm::TreeTables {
            static __TREE_TABLES: __rm::TreeTables = __rm::TreeTables::new(
                b"...",
                "errorNUM\"+\"\"(\"\")\"invalidskippedsumtermparens",
            );
            &__TREE_TABLES
        }
    }
    pub struct __Values<'src, __Types>(
        __rm::ValueStack<__rm::Leaf<u32>>,
        __rm::PhantomData<fn() -> (&'src (), Sum, __Types)>,
    );
    type __Type0 = __rm::Here;
    impl Sum {
        ///A parser for the rule `sum`.
        #[inline]
        pub fn sum<'src>(
            &mut self,
        ) -> ::rightmost::Parser<'_, 'src, Self, __Values<'src, ()>, u32> {
            __rm::parser(self, 0, |__values| __values.0.pop::<__Type0>())
        }
    }
    impl Sum {
        #[inline]
        fn __action0<'src>(&mut self, __0: u32, __1: u32) -> u32 {
            __call2::<u32, u32, u32>(__0, __1, |a, b| a + b)
        }
        #[inline]
        fn __token1<'src>(
            &mut self,
            __0: &'src ::core::primitive::str,
        ) -> __rm::Result<u32, __rm::BoxedError> {
            let __result: __rm::Result<u32, _> = str::parse(__0);
            __result.map_err(__rm::Into::into)
        }
    }
    #[inline(always)]
    fn __call2<__T0, __T1, __R>(
        __0: __T0,
        __1: __T1,
        __action: impl __rm::FnOnce(__T0, __T1) -> __R,
    ) -> __R {
        __action(__0, __1)
    }
    impl Sum {
        #[inline]
        fn __reduce1<'src>(&mut self, __values: &mut __Values<'src, ()>) {
            let __v2 = __values.0.pop::<__Type0>();
            let __v0 = __values.0.pop::<__Type0>();
            let __result2 = self.__action0(__v0, __v2);
            __values.0.push::<__Type0>(__result2);
        }
    }
    impl<'src> __rm::Grammar<'src, __Values<'src, ()>> for Sum {
        type Error = __rm::BoxedError;
        #[inline(always)]
        fn tables(&self) -> &'static __rm::Tables {
            &__TABLES
        }
        #[inline]
        fn recovery_tables(&self) -> &'static __rm::RecoveryTables {
            &__RECOVERY_TABLES
        }
        #[inline]
        fn checker(&self) -> __rm::Checker {
            #[inline(never)]
            fn __in_doubt(
                __stack: &mut __rm::Stack,
                __token: __rm::Token,
            ) -> __rm::Token {
                __stack.check_in_doubt(&__TABLES, &__RECOVERY_TABLES, __token)
            }
            |__stack, __token| __stack.check(&__RECOVERY_TABLES, __token, __in_doubt)
        }
        fn values(&self) -> __Values<'src, ()> {
            __Values(__rm::Default::default(), __rm::PhantomData)
        }
        type Lexeme = &'src ::core::primitive::str;
        #[inline(always)]
        fn ignores_lexeme(&self, __token: __rm::Token) -> ::core::primitive::bool {
            match __token.0 {
                2 => false,
                _ => true,
            }
        }
        #[inline]
        fn shift(
            &mut self,
            __values: &mut __Values<'src, ()>,
            __token: __rm::Token,
            __span: __rm::Span,
            __lexeme: &'src ::core::primitive::str,
        ) -> __rm::Result<(), __rm::BoxedError> {
            match __token.0 {
                2 => {
                    let __value = match self.__token1(__lexeme) {
                        __rm::Ok(__value) => __value,
                        __rm::Err(__error) => return __rm::Err(__error),
                    };
                    __values.0.push::<__Type0>(__value);
                }
                _ => {}
            }
            __rm::Ok(())
        }
        #[inline]
        fn reduce(
            &mut self,
            __values: &mut __Values<'src, ()>,
            __production: __rm::Production,
            __spans: __rm::Spans<'_>,
        ) -> __rm::Result<(), (__rm::BoxedError, __rm::Span)> {
            match __production.0 {
                1 => self.__reduce1(__values),
                _ => {}
            }
            __rm::Ok(())
        }
        fn discard(
            &mut self,
            __values: &mut __Values<'src, ()>,
            __symbol: __rm::Symbol,
        ) {
            match __symbol.0 {
                2 | 7 | 9 | 10 => __values.0.discard(),
                _ => {}
            }
        }
    }
    impl<'src> __rm::Hooks<'src> for Sum {}
    impl<'src> __rm::TextGrammar<'src, __Values<'src, ()>> for Sum {
        fn start(
            &mut self,
            __values: &mut __Values<'src, ()>,
            __stack: &mut __rm::Stack,
            __input: &mut __rm::Text<'src>,
        ) -> __rm::Halt<__rm::BoxedError> {
            self.__direct(__values, __stack, __input)
        }
        fn resume(
            &mut self,
            __values: &mut __Values<'src, ()>,
            __stack: &mut __rm::Stack,
            __input: &mut __rm::Text<'src>,
        ) -> __rm::Halt<__rm::BoxedError> {
            let __is_resumable = |__state: __rm::State| __rm::bit(b"H\0", __state.0);
            __rm::alternate(
                self,
                __values,
                __stack,
                __input,
                Self::__read,
                __is_resumable,
                Self::__direct,
            )
        }
    }
    impl Sum {
        #[inline(never)]
        fn __direct<'src>(
            &mut self,
            __values: &mut __Values<'src, ()>,
            __stack: &mut __rm::Stack,
            __input: &mut __rm::Text<'src>,
        ) -> __rm::Halt<__rm::BoxedError> {
            let __text = __input.as_str();
            let mut __cursor = __stack.cursor;
            let mut __target = 0;
            let mut __below = __cursor.state();
            let mut __row: ::core::primitive::usize = 0;
            let __halt = 'halt: {
                'full: {
                    enum __Jump<__T0> {
                        __To0,
                        __To15(__T0),
                        __To2(__T0),
                        __To1(__T0),
                    }
                    let mut __next = match __cursor.state().0 {
                        0 => __Jump::__To0,
                        3 => {
                            let __held0 = __values.0.pop::<__Type0>();
                            __Jump::__To1(__rm::ManuallyDrop::new((__held0,)))
                        }
                        6 => {
                            let __held0 = __values.0.pop::<__Type0>();
                            __Jump::__To2(__rm::ManuallyDrop::new((__held0,)))
                        }
                        _ => __rm::out_of_step(),
                    };
                    'jump: loop {
                        'b8: {
                            'b4: {
                                let (__held0,) = 'b5: {
                                    let (__held0,) = 'b9: {
                                        let (__held0,) = 'b1: {
                                            let (__held0,) = 'b2: {
                                                let (__held0,) = 'b18: {
                                                    let (__held0,) = 'b15: {
                                                        'b0: {
                                                            match __next {
                                                                __Jump::__To0 => break 'b0,
                                                                __Jump::__To15(__carried) => {
                                                                    break 'b15 __rm::ManuallyDrop::into_inner(__carried);
                                                                }
                                                                __Jump::__To2(__carried) => {
                                                                    break 'b2 __rm::ManuallyDrop::into_inner(__carried);
                                                                }
                                                                __Jump::__To1(__carried) => {
                                                                    break 'b1 __rm::ManuallyDrop::into_inner(__carried);
                                                                }
                                                            }
                                                        };
                                                        __cursor
                                                            .set_lookahead(self.__reader0(__stack, __input, __cursor));
                                                        {
                                                            match __cursor.lookahead().0 {
                                                                4 => {
                                                                    __target = 2;
                                                                    { break 'b8 }
                                                                }
                                                                2 => {
                                                                    __target = 1;
                                                                    {
                                                                        __below = __cursor.state();
                                                                        if !__stack.shift(&mut __cursor, __rm::State(__target)) {
                                                                            break 'full;
                                                                        }
                                                                        let __lexeme = __rm::lexeme(__text, __stack.latest());
                                                                        let __shifted = match self.__token1(__lexeme) {
                                                                            __rm::Ok(__value) => __value,
                                                                            __rm::Err(__error) => {
                                                                                __rm::rarely();
                                                                                break 'halt __rm::Halt::Failed(__rm::Failure {
                                                                                    error: __error,
                                                                                    span: __stack.latest(),
                                                                                    production: __rm::None,
                                                                                });
                                                                            }
                                                                        };
                                                                        {
                                                                            let (__held0,) = (__shifted,);
                                                                            let __reduced = self
                                                                                .__reduce2_given0_returning(__values, __held0);
                                                                            { break 'b15 (__reduced,) }
                                                                        }
                                                                    }
                                                                }
                                                                _ => break 'b4,
                                                            }
                                                        }
                                                    };
                                                    match __below.0 {
                                                        7 => {
                                                            __cursor.goto(__rm::State(9));
                                                            {
                                                                let (__held0,) = (__held0,);
                                                                let __reduced = self
                                                                    .__reduce1_given2_returning(__values, __held0);
                                                                __stack.reduce_solid(&mut __cursor, 3);
                                                                __below = __stack.below(__cursor);
                                                                { break 'b18 (__reduced,) }
                                                            }
                                                        }
                                                        _ => {
                                                            __cursor.goto(__rm::State(4));
                                                            {
                                                                let (__held0,) = (__held0,);
                                                                let __reduced = self
                                                                    .__reduce2_given0_returning(__values, __held0);
                                                                __below = __stack.below(__cursor);
                                                                { break 'b18 (__reduced,) }
                                                            }
                                                        }
                                                    }
                                                };
                                                match __below.0 {
                                                    0 => {
                                                        __cursor.goto(__rm::State(3));
                                                        {
                                                            let (__held0,) = (__held0,);
                                                            __cursor
                                                                .set_lookahead(self.__reader1(__stack, __input, __cursor));
                                                            if __cursor.lookahead().0 == __rm::Token::REFUSED.0 {
                                                                __rm::rarely();
                                                                { break 'b5 (__held0,) }
                                                            }
                                                            { break 'b1 (__held0,) }
                                                        }
                                                    }
                                                    _ => {
                                                        __cursor.goto(__rm::State(6));
                                                        {
                                                            let (__held0,) = (__held0,);
                                                            __cursor
                                                                .set_lookahead(self.__reader2(__stack, __input, __cursor));
                                                            { break 'b2 (__held0,) }
                                                        }
                                                    }
                                                }
                                            };
                                            match __cursor.lookahead().0 {
                                                3 => {
                                                    __target = 7;
                                                    { break 'b9 (__held0,) }
                                                }
                                                5 => {
                                                    __target = 8;
                                                    {
                                                        let (__held0,) = (__held0,);
                                                        __below = __cursor.state();
                                                        if !__stack.shift(&mut __cursor, __rm::State(__target)) {
                                                            break 'full;
                                                        }
                                                        {
                                                            let (__held0,) = (__held0,);
                                                            let __reduced = self
                                                                .__reduce5_given1_returning(__values, __held0);
                                                            __stack.reduce_solid(&mut __cursor, 3);
                                                            __cursor.goto(__rm::State(5));
                                                            {
                                                                let (__held0,) = (__reduced,);
                                                                let __reduced = self
                                                                    .__reduce2_given0_returning(__values, __held0);
                                                                __below = __stack.below(__cursor);
                                                                {
                                                                    __next = __Jump::__To15(
                                                                        __rm::ManuallyDrop::new((__reduced,)),
                                                                    );
                                                                    continue 'jump;
                                                                }
                                                            }
                                                        }
                                                    }
                                                }
                                                _ => break 'b5 (__held0,),
                                            }
                                        };
                                        match __cursor.lookahead().0 {
                                            0 => {
                                                let (__held0,) = (__held0,);
                                                __values.0.push::<__Type0>(__held0);
                                                { break 'halt __rm::Halt::Accepted }
                                            }
                                            3 => {
                                                __target = 7;
                                                { break 'b9 (__held0,) }
                                            }
                                            _ => break 'b5 (__held0,),
                                        }
                                    };
                                    __values.0.push::<__Type0>(__held0);
                                    { break 'b8 }
                                };
                                __values.0.push::<__Type0>(__held0);
                                { break 'b4 }
                            };
                            __rm::rarely();
                            break 'halt __rm::Halt::Refused;
                        };
                        __below = __cursor.state();
                        if !__stack.shift(&mut __cursor, __rm::State(__target)) {
                            break 'full;
                        }
                        {
                            __next = __Jump::__To0;
                            continue 'jump;
                        }
                    }
                }
                __rm::rarely();
                __rm::Halt::TooDeep
            };
            __stack.cursor = __cursor;
            __halt
        }
        #[inline]
        fn __reduce5_given1_returning<'src>(
            &mut self,
            __values: &mut __Values<'src, ()>,
            __v1: u32,
        ) -> u32 {
            __v1
        }
        #[inline]
        fn __reduce2_given0_returning<'src>(
            &mut self,
            __values: &mut __Values<'src, ()>,
            __v0: u32,
        ) -> u32 {
            __v0
        }
        #[inline]
        fn __reduce1_given2_returning<'src>(
            &mut self,
            __values: &mut __Values<'src, ()>,
            __v2: u32,
        ) -> u32 {
            let __v0 = __values.0.pop::<__Type0>();
            let __result2 = self.__action0(__v0, __v2);
            __result2
        }
        #[inline(always)]
        fn __reader0<'src>(
            &self,
            __stack: &mut __rm::Stack,
            __input: &mut __rm::Text<'src>,
            __cursor: __rm::Cursor,
        ) -> __rm::Token {
            let __text = __input.as_str();
            let __position = __stack.begin_read(__cursor);
            let mut __start = __position;
            let mut __first = __rm::byte(__text, __start);
            if __rm::among(__first, 4294967296u64) {
                __start += 1;
                __first = __rm::byte(__text, __start);
                if __rm::among(__first, 4294967296u64) {
                    __start = __rm::past_run(__text, __start + 1, &[(b' ', b' ')], true);
                    __first = __rm::byte(__text, __start);
                }
            }
            let (__token, __end) = match __first {
                b'(' => (__rm::Token(4), __start + 1),
                b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' => {
                    self.__scanner0_3(__stack, __input, __text, __start)
                }
                _ => (__rm::Token::UNDECIDED, __start),
            };
            if __token.is_real() {
                let __span = __rm::Span::new(__start, __end);
                return __stack.end_read_to_shift(__token, __span);
            }
            __rm::rarely();
            self.__read(__stack, __input, __cursor)
        }
        #[inline(always)]
        fn __reader1<'src>(
            &self,
            __stack: &mut __rm::Stack,
            __input: &mut __rm::Text<'src>,
            __cursor: __rm::Cursor,
        ) -> __rm::Token {
            let __text = __input.as_str();
            let __position = __stack.begin_read(__cursor);
            let mut __start = __position;
            let mut __first = __rm::byte(__text, __start);
            if __rm::among(__first, 4294967296u64) {
                __start += 1;
                __first = __rm::byte(__text, __start);
                if __rm::among(__first, 4294967296u64) {
                    __start = __rm::past_run(__text, __start + 1, &[(b' ', b' ')], true);
                    __first = __rm::byte(__text, __start);
                }
            }
            let (__token, __end) = match __first {
                b'+' => (__rm::Token(3), __start + 1),
                _ => (__rm::Token::UNDECIDED, __start),
            };
            if __token.is_real() {
                let __span = __rm::Span::new(__start, __end);
                return __stack.end_read(__token, __span);
            }
            __rm::rarely();
            self.__read(__stack, __input, __cursor)
        }
        #[inline(always)]
        fn __reader2<'src>(
            &self,
            __stack: &mut __rm::Stack,
            __input: &mut __rm::Text<'src>,
            __cursor: __rm::Cursor,
        ) -> __rm::Token {
            let __text = __input.as_str();
            let __position = __stack.begin_read(__cursor);
            let mut __start = __position;
            let mut __first = __rm::byte(__text, __start);
            if __rm::among(__first, 4294967296u64) {
                __start += 1;
                __first = __rm::byte(__text, __start);
                if __rm::among(__first, 4294967296u64) {
                    __start = __rm::past_run(__text, __start + 1, &[(b' ', b' ')], true);
                    __first = __rm::byte(__text, __start);
                }
            }
            let (__token, __end) = match __first {
                b')' => (__rm::Token(5), __start + 1),
                b'+' => (__rm::Token(3), __start + 1),
                _ => (__rm::Token::UNDECIDED, __start),
            };
            if __token.is_real() {
                let __span = __rm::Span::new(__start, __end);
                return __stack.end_read_to_shift(__token, __span);
            }
            __rm::rarely();
            self.__read(__stack, __input, __cursor)
        }
        #[inline(never)]
        fn __read<'src>(
            &self,
            __stack: &mut __rm::Stack,
            __input: &mut __rm::Text<'src>,
            __cursor: __rm::Cursor,
        ) -> __rm::Token {
            let __text = __input.as_str();
            let __position = __stack.begin_read(__cursor);
            let (__start, (__token, __end)) = {
                let mut __start = __position;
                let mut __first = __rm::byte(__text, __start);
                if __rm::among(__first, 4294967296u64) {
                    __start += 1;
                    __first = __rm::byte(__text, __start);
                    if __rm::among(__first, 4294967296u64) {
                        __start = __rm::past_run(
                            __text,
                            __start + 1,
                            &[(b' ', b' ')],
                            true,
                        );
                        __first = __rm::byte(__text, __start);
                    }
                }
                (
                    __start,
                    match __first {
                        b'(' => (__rm::Token(4), __start + 1),
                        b')' => (__rm::Token(5), __start + 1),
                        b'+' => (__rm::Token(3), __start + 1),
                        b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8'
                        | b'9' => self.__scanner0_3(__stack, __input, __text, __start),
                        0xFF => (__rm::Token::END, __start),
                        _ => (__rm::Token::UNDECIDED, __start),
                    },
                )
            };
            __input
                .end_read::<
                    true,
                    _,
                >(self, __stack, __token, __rm::Span::new(__start, __end), Self::__read)
        }
        #[inline(always)]
        fn __scanner0_3<'src>(
            &self,
            __stack: &mut __rm::Stack,
            __input: &mut __rm::Text<'src>,
            __text: &'src ::core::primitive::str,
            __start: ::core::primitive::usize,
        ) -> (__rm::Token, ::core::primitive::usize) {
            let mut __at = __start + 1;
            __at = __rm::past_run(__text, __at, &[(b'0', b'9')], true);
            return (__rm::Token(2), __at);
        }
    }
};
