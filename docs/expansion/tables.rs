// grammar.rs with `driver = tables`. A test writes this file.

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
        fn resume(
            &mut self,
            __values: &mut __Values<'src, ()>,
            __stack: &mut __rm::Stack,
            __input: &mut __rm::Text<'src>,
        ) -> __rm::Halt<__rm::BoxedError> {
            __rm::run_tables(
                self,
                __values,
                __stack,
                __input,
                |__grammar, __stack, __input, __cursor| {
                    __input.read(&__TABLES, __grammar, __stack, __cursor)
                },
                |_| false,
            )
        }
    }
};
