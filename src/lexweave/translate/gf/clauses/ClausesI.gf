-- The clause grammar in any language of the Resource Grammar Library. `Transitive` needs the language's
-- paradigms, so each instance adds it.

incomplete concrete ClausesI of Clauses = open Syntax, Symbolic in {

  lincat
    Utt = Syntax.Utt ; S = Syntax.S ; QS = Syntax.QS ; Cl = Syntax.Cl ; Temp = Syntax.Temp ; Pol = Syntax.Pol ;
    QCl = Syntax.QCl ; VP = Syntax.VP ; V = Syntax.V ; V2 = Syntax.V2 ; VV = Syntax.VV ; VS = Syntax.VS ;
    NP, Subject, Object = Syntax.NP ; ListNP = Syntax.ListNP ;
    PN = Syntax.PN ; Pron = Syntax.Pron ; Det = Syntax.Det ; Card = Syntax.Card ; CN = Syntax.CN ; N = Syntax.N ;
    AP = Syntax.AP ; A = Syntax.A ; AdA = Syntax.AdA ; Adv = Syntax.Adv ; Prep = Syntax.Prep ;
    Conj = Syntax.Conj ; IP = Syntax.IP ; IAdv = Syntax.IAdv ; Interj = Syntax.Interj ;
    Symb = Symbolic.Symb ;

  -- What the shell shows of a tree that is no utterance. The default is a first field, which may be empty.
  linref
    NP, Subject, Object = \np -> (mkUtt np).s ;

  lin
    Statement s = mkUtt s ;
    Question qs = mkUtt qs ;
    Instruction vp = mkUtt (mkImp vp) ;
    Heading np = mkUtt np ;
    Quality ap = mkUtt ap ;
    Circumstance adv = mkUtt adv ;
    Exclamation interj = lin Utt {s = interj.s} ;

    Declare temp pol cl = mkS temp pol cl ;
    Fronted adv s = mkS adv s ;
    FrontedWithComma adv s = mkS <lin Adv {s = adv.s ++ ","} : Syntax.Adv> s ;
    JoinS conj a b = mkS conj a b ;
    Ask temp pol qcl = mkQS temp pol qcl ;
    Present = mkTemp presentTense simultaneousAnt ;
    Past = mkTemp pastTense simultaneousAnt ;
    Future = mkTemp futureTense simultaneousAnt ;
    Conditional = mkTemp conditionalTense simultaneousAnt ;
    Perfect = mkTemp presentTense anteriorAnt ;
    PastPerfect = mkTemp pastTense anteriorAnt ;
    Positive = positivePol ;
    Negative = negativePol ;
    NegativeInFull = negativePol ;

    Predicate np vp = mkCl np vp ;
    Existential np = mkCl np ;

    AskWhether cl = mkQCl cl ;
    AskAdv iadv cl = mkQCl iadv cl ;
    AskSubject ip vp = mkQCl ip vp ;
    -- An object is asked for as an adverb is: the library's clauses with a gap compile ten times slower.
    ObjectIP ip = lin IAdv {s = (mkUtt ip).s} ;
    PrepIP prep ip = mkIAdv prep ip ;
    WhichSg cn = mkIP which_IQuant singularNum cn ;
    WhichPl cn = mkIP which_IQuant pluralNum cn ;

    UseV v = mkVP v ;
    ComplV2 v np = mkVP v np ;
    Passive v = passiveVP v ;
    Modal vv vp = mkVP vv vp ;
    Report vs s = mkVP vs s ;
    BeAP ap = mkVP ap ;
    BeNP np = mkVP np ;
    BeAdv adv = mkVP adv ;
    -- Most languages have the plain tense where English has the progressive.
    Progressive vp = vp ;
    AdvVP vp adv = mkVP vp adv ;
    EarlyAdvVP vp adv = mkVP <lin AdV {s = adv.s} : Syntax.AdV> vp ;

    SubjectNP np = np ;
    GenericSg cn = mkNP cn ;
    GenericPl cn = mkNP aPl_Det cn ;
    ObjectNP np = np ;
    BareSg cn = mkNP cn ;
    BarePl cn = mkNP aPl_Det cn ;

    DetCN det cn = mkNP det cn ;
    UsePN pn = mkNP pn ;
    UsePron pron = mkNP pron ;
    All cn = mkNP all_Predet (mkNP thePl_Det cn) ;
    OwnedSg owner cn = mkNP theSg_Det (mkCN cn (mkAdv possess_Prep owner)) ;
    OwnedPl owner cn = mkNP thePl_Det (mkCN cn (mkAdv possess_Prep owner)) ;
    JoinNP conj list = mkNP conj list ;
    TwoNP a b = mkListNP a b ;
    MoreNP np list = mkListNP np list ;
    Name x = symb x ;
    Literal x = mkSymb x.s ;

    UseN n = mkCN n ;
    AdjCN ap cn = mkCN ap cn ;
    OfCN cn np = mkCN cn (mkAdv possess_Prep np) ;
    AdvCN cn prep np = mkCN cn (mkAdv prep np) ;
    Compound modifier head = mkCN (mkCN head) (mkAdv possess_Prep (mkNP modifier)) ;

    UseA a = mkAP a ;
    Comparative a = comparAP a ;
    Than a np = mkAP a np ;
    AdAP ada ap = mkAP ada ap ;
    JoinAP conj a b = mkAP conj a b ;

    PrepNP prep np = mkAdv prep np ;

    TheSg = theSg_Det ; ThePl = thePl_Det ; Indefinite = aSg_Det ;
    This = this_Det ; These = these_Det ; That = that_Det ; Those = those_Det ;
    Every = every_Det ; SomeSg = someSg_Det ; SomePl = somePl_Det ; Many = many_Det ; Few = few_Det ;
    NoSg = mkDet no_Quant singularNum ; NoPl = mkDet no_Quant pluralNum ;
    PossessiveSg pron = mkDet pron singularNum ;
    PossessivePl pron = mkDet pron pluralNum ;
    SuperlativeSg a = mkDet the_Quant singularNum (mkOrd a) ;
    SuperlativePl a = mkDet the_Quant pluralNum (mkOrd a) ;
    Counted card = mkDet card ;
    TheCounted card = mkDet the_Quant (mkNum card) ;
    Figure x = symb x ;

    I = i_Pron ; YouSg = youSg_Pron ; He = he_Pron ; She = she_Pron ; It = it_Pron ;
    We = we_Pron ; YouPl = youPl_Pron ; They = they_Pron ;
    Can = can_VV ; Must = must_VV ; Want = want_VV ;
    Have = have_V2 ;
    Very = very_AdA ; Too = too_AdA ;
    And = and_Conj ; Or = or_Conj ;
    Who = whoSg_IP ; What = whatSg_IP ;
    Why = why_IAdv ; Where = where_IAdv ; When = when_IAdv ; How = how_IAdv ;
    Above = above_Prep ; After = after_Prep ; Before = before_Prep ; Behind = behind_Prep ;
    Between = between_Prep ; By = by8agent_Prep ; During = during_Prep ; For = for_Prep ; From = from_Prep ;
    In = in_Prep ; On = on_Prep ; Through = through_Prep ; To = to_Prep ; Under = under_Prep ;
    With = with_Prep ; Without = without_Prep ;
}
