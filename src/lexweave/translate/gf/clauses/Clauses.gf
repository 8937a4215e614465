-- A small clause grammar. It has no content words: those are the concepts.

abstract Clauses = {

  flags startcat = Utt ;

  cat
    -- As in the Resource Grammar Library.
    Utt ; S ; QS ; Cl ; QCl ; Temp ; Pol ; VP ; V ; V2 ; VV ; VS ; NP ; ListNP ; PN ; Pron ;
    Det ; Card ; CN ; N ; AP ; A ; AdA ; Adv ; Prep ; Conj ; IP ; IAdv ; Interj ;
    -- Languages differ in where a noun may stand with no article, so the two places are kept apart.
    Subject ; Object ;
    -- A name or a number that no concept covers.
    Symb ;

  fun
    Statement : S -> Utt ;
    Question : QS -> Utt ;
    Instruction : VP -> Utt ;
    Heading : Object -> Utt ;
    Quality : AP -> Utt ;
    Circumstance : Adv -> Utt ;
    Exclamation : Interj -> Utt ;

    Declare : Temp -> Pol -> Cl -> S ;
    Fronted, FrontedWithComma : Adv -> S -> S ;
    JoinS : Conj -> S -> S -> S ;
    Ask : Temp -> Pol -> QCl -> QS ;
    Present, Past, Future, Conditional, Perfect, PastPerfect : Temp ;
    Positive, Negative, NegativeInFull : Pol ;

    Predicate : Subject -> VP -> Cl ;
    Existential : Object -> Cl ;

    AskWhether : Cl -> QCl ;
    AskAdv : IAdv -> Cl -> QCl ;
    AskSubject : IP -> VP -> QCl ;
    ObjectIP : IP -> IAdv ;
    PrepIP : Prep -> IP -> IAdv ;
    WhichSg, WhichPl : CN -> IP ;

    UseV : V -> VP ;
    ComplV2 : V2 -> Object -> VP ;
    Passive : V2 -> VP ;
    Modal : VV -> VP -> VP ;
    Report : VS -> S -> VP ;
    BeAP : AP -> VP ;
    BeNP : Object -> VP ;
    BeAdv : Adv -> VP ;
    Progressive : VP -> VP ;
    AdvVP, EarlyAdvVP : VP -> Adv -> VP ;
    Transitive : V -> V2 ;

    SubjectNP : NP -> Subject ;
    GenericSg, GenericPl : CN -> Subject ;
    ObjectNP : NP -> Object ;
    BareSg, BarePl : CN -> Object ;

    DetCN : Det -> CN -> NP ;
    UsePN : PN -> NP ;
    UsePron : Pron -> NP ;
    All : CN -> NP ;
    OwnedSg, OwnedPl : NP -> CN -> NP ;
    JoinNP : Conj -> ListNP -> NP ;
    TwoNP : Object -> Object -> ListNP ;
    MoreNP : Object -> ListNP -> ListNP ;
    Name : Symb -> NP ;
    Literal : String -> Symb ;

    UseN : N -> CN ;
    AdjCN : AP -> CN -> CN ;
    OfCN : CN -> Object -> CN ;
    AdvCN : CN -> Prep -> Object -> CN ;
    Compound : N -> N -> CN ;

    UseA, Comparative : A -> AP ;
    Than : A -> Subject -> AP ;
    AdAP : AdA -> AP -> AP ;
    JoinAP : Conj -> AP -> AP -> AP ;

    PrepNP : Prep -> Object -> Adv ;

    TheSg, ThePl, Indefinite, This, These, That, Those, Every, SomeSg, SomePl, Many, Few, NoSg, NoPl : Det ;
    PossessiveSg, PossessivePl : Pron -> Det ;
    SuperlativeSg, SuperlativePl : A -> Det ;
    Counted, TheCounted : Card -> Det ;
    Figure : Symb -> Card ;

    I, YouSg, He, She, It, We, YouPl, They : Pron ;
    Can, Must, Want : VV ;
    Have : V2 ;
    Very, Too : AdA ;
    And, Or : Conj ;
    Who, What : IP ;
    Why, Where, When, How : IAdv ;
    Above, After, Before, Behind, Between, By, During, For, From, In, On, Through, To, Under, With, Without : Prep ;
}
