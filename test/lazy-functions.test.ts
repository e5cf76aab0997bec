import { expect, test } from 'vitest';
import { withLazyFunctions } from '../scripts/toolchain/lazy-functions.js';

const evaluate = (code: string): unknown => new Function(`'use strict';${code};return result`)();

test.each([
  ['no parameter', 'var result=(()=>1)()', 0],
  ['one after another', 'var result=(a=>b=>a+b)(1)(2)', 0],
  ['an object, and a sequence', 'var result=[(a=>({a}))(1),(a=>(a++,a))(1)]', 0],
  ['patterns and defaults', 'var result=(({a},[b],c=()=>"=>",...d)=>{return[a,b,c(),d]})({a:1},[2])', 1],
  ['a keyword before it', 'function f(){return()=>1}var result=f()()', 0],
  ['a line break in it', 'var result=(a=>\n"a"+a)(1)', 0],
  ['async', 'var result=(async a=>await a)(1) instanceof Promise', 0],
  ['this of an inner function', 'var result=(()=>({a:1,f(){return this.a}}))().f()', 0],
  ['this', 'class A{a=1;f=()=>()=>this.a;g(h=()=>this.a){return h()}}var result=[new A().f()(),new A().g()]', 3],
  ['super', 'class A{f(){return 1}}class B extends A{f(){return(()=>super.f())()}}var result=new B().f()', 1],
  ['arguments', 'function f(){return(()=>arguments[0])(2)}var result=f(1)', 1],
  ['new.target', 'function F(){this.a=(()=>new.target===F)()}var result=new F().a', 1],
  ['the start of a statement', 'var result=1;()=>2', 1],
])('arrows keep their meaning in the bundle: %s', (_, code, arrowsLeft) => {
  const rewritten = withLazyFunctions(code);
  expect(evaluate(rewritten)).toEqual(evaluate(code));
  expect(rewritten.split('=>').length - 1).toBe(arrowsLeft);
});
